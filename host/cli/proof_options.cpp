#include "host/cli/proof_options.hpp"

#include <fmt/format.h>

#include "host/cli/console.hpp"
#include "host/cli/progress_log.hpp"

namespace peaceable {

std::string task_text(const std::string& verb, const Goal& goal) {
  return fmt::format("{} {}{} on {}", verb, goal.target,
                     goal.against ? fmt::format(" against {}", *goal.against) : "", board_name(goal.board));
}

ProofListener proof_listener(const std::string& verb, bool quiet) {
  catch_stop_signals();
  ProofListener listener;
  listener.stopped = [] { return stop_signal() != 0; };
  listener.on_progress = [verb, log = ProgressLog(quiet)](const ProofProgress& progress) mutable {
    log.update(fmt::format("{}: {:.1f}% done{}", task_text(verb, progress.goal), 100 * progress.done,
                           time_left_text(progress.seconds_left)));
  };
  return listener;
}

std::string controls_text(const Controls& controls) {
  if (!controls.least_margin) return "too small to plant a board in";
  return fmt::format("found all {} planted boards; the least margin was {:.2f} queens", controls.planted,
                     *controls.least_margin / 1000.0);
}

Json controls_fields(const Controls& controls) {
  Json json;
  json["planted"] = controls.planted;
  json["least_margin"] = controls.least_margin ? Json(*controls.least_margin / 1000.0) : Json();
  return json;
}

}  // namespace peaceable
