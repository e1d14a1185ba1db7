#include "host/cli/proof_options.hpp"

#include <fmt/format.h>

#include "host/cli/console.hpp"
#include "host/cli/progress_log.hpp"

namespace peaceable {
namespace {

std::string place_of_margin(const Controls& controls, Board board) {
  if (board.is_general()) return ", over all depths";
  if (board.surface == Surface::kTorus) return ", in the ellipsoid's bound";
  // A large proof does most of its work at the wide middles.
  const auto least = std::ranges::min_element(controls.margins, {}, &std::pair<const int, int>::second);
  if (least == controls.margins.end() || least->second != controls.least_margin) return "";
  const auto [widest, margin] = *controls.margins.rbegin();
  return fmt::format(", at a middle of {}{}", least->first,
                     widest == least->first ? "" : fmt::format(" ({:.2f} at {})", margin / 1000.0, widest));
}

}  // namespace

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

std::string controls_text(const Controls& controls, Board board, const char* between) {
  if (!controls.least_margin) return "too small to plant a board in";
  std::string text =
      fmt::format("found all {} planted boards{}the least margin was {:.2f} queens{}", controls.planted,
                  between, *controls.least_margin / 1000.0, place_of_margin(controls, board));
  if (controls.audited > 0)
    text += fmt::format("{}{} nodes' flow tests equalled their exact twins", between, controls.audited);
  return text;
}

Json controls_fields(const Controls& controls) {
  Json json;
  json["planted"] = controls.planted;
  json["least_margin"] = controls.least_margin ? Json(*controls.least_margin / 1000.0) : Json();
  for (const auto& [middle, margin] : controls.margins)
    json["margins_by_middle"][std::to_string(middle)] = margin / 1000.0;
  if (controls.audited > 0) json["audited"] = controls.audited;
  return json;
}

}  // namespace peaceable
