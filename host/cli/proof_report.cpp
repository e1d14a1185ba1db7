#include "host/cli/proof_report.hpp"

#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/console.hpp"
#include "host/cli/proof_options.hpp"
#include "peaceable/board/checker.hpp"
#include "peaceable/publish/known.hpp"
#include "peaceable/publish/picture.hpp"
#include "peaceable/publish/published.hpp"
#include "peaceable/search/json.hpp"
#include "proof/counts.hpp"

namespace peaceable {
namespace {

Json goal_json(const Goal& goal) {
  Json json = board_json(goal.board);
  if (goal.against) json["against"] = *goal.against;
  json["at_least"] = goal.target;
  return json;
}

bool is_on_gpus(const std::string& backend) { return backend.find("cuda") != std::string::npos; }

Json work_json(const Work& work) {
  Json json = Json::object();
  for (const auto& [name, count] : work)
    json[name] = proof::is_checksum(name) ? Json(signature_text(count)) : Json(count);
  return json;
}

std::string outcome_text(const ProofResult& result) {
  const Goal& goal = result.goal;
  const std::string armies =
      goal.against
          ? fmt::format("{} black queens and {} white", *goal.against, goal.target)
          : fmt::format("{} armies at least {}", goal.board.armies == 2 ? "both" : "all", goal.target);
  if (const std::optional<Census>& census = result.census) {
    std::string colourings =
        fmt::format("{} colourings have {}, in {} classes\n", census->colourings, armies, census->classes);
    if (!census->placements) return colourings;
    return fmt::format("{} of {} queens a side, up to symmetry\n{}",
                       counted(census->placements->size(), "placement"), result.value(), colourings);
  }
  if (result.finished) return fmt::format("no colouring has {}\n", armies);
  if (result.stopped) return fmt::format("stopped before {} was decided\n", goal.target);
  return "";
}

// Planting boards takes a few seconds, however small the proof.
std::pair<double, double> seconds_range(const ProofEstimate& estimate) {
  constexpr double kPlantingSeconds = 3;
  const double factor = estimate.factor.value();
  return {estimate.seconds_left / factor, estimate.seconds_left * factor + kPlantingSeconds};
}

std::string print_text(const ProofResult& result) {
  const std::optional<Published> known = published(result.goal.board);
  if (!known || result.goal.against) return "";
  return fmt::format("{}: {}{} ({})\n",
                     is_new_record(result.goal.board, result.value()) ? "NEW RECORD; published" : "published",
                     known->exact ? "" : "at least ", known->value, known->source);
}

}  // namespace

std::string estimate_text(const ProofEstimate& estimate, const std::string& verb) {
  const std::string task = task_text(verb, estimate.goal);
  if (estimate.pairs == 0)
    return fmt::format("nothing to prove: a board of {} reaches {}", board_name(estimate.goal.board),
                       estimate.goal.target);
  if (estimate.done == 1) return fmt::format("{}: nothing is left to do", task);
  const std::string done = estimate.done > 0 ? fmt::format("{:.1f}% done; ", 100 * estimate.done) : "";
  if (!estimate.factor) {
    return fmt::format(
        "{}: {}{}", task, done,
        estimate.goal.against ? "a sample cannot tell how long" : "the sample is too small to tell how long");
  }
  const auto [least, most] = seconds_range(estimate);
  return fmt::format("{}: {}{}{} to {} on {}", task, done, done.empty() ? "" : "the rest takes ",
                     format_duration(least), format_duration(most),
                     counted(estimate.workers, estimate.backend == "cuda"     ? "GPU"
                                               : is_on_gpus(estimate.backend) ? "device"
                                                                              : "thread"));
}

std::string estimate_json(const ProofEstimate& estimate) {
  Json json = goal_json(estimate.goal);
  json["pairs"] = estimate.pairs;
  json["units"] = estimate.units;
  json["done"] = estimate.done;
  json["seconds"] = estimate.seconds_left;
  json["seconds_range"] = estimate.factor ? Json(seconds_range(estimate)) : Json();
  json["core_seconds"] = estimate.core_seconds;
  json["backend"] = estimate.backend;
  json["work"] = work_json(estimate.work);
  return json_text(json, 1);
}

std::string proof_text(const ProofResult& result) {
  const std::string name = proof::quantity_name(result.goal);
  std::string text = result.proved ? fmt::format("{} = {}: proved\n", name, result.value())
                                   : fmt::format("{} >= {}\n", name, result.value());
  const bool is_claim = result.finished && result.borrowed > 0;
  text += fmt::format("{}{}", is_claim ? "claimed: " : "", outcome_text(result));
  if (is_claim)
    text += fmt::format(
        "{:.1f}% of the work was done in another folder. Run this again to redo that\n"
        "part, or with --adopt if it is your own.\n",
        100 * result.borrowed);
  if (result.finished)
    text += fmt::format("{} of one {}; {}\n", format_duration(result.core_seconds),
                        is_on_gpus(result.backend) ? "stream" : "core",
                        controls_text(result.controls, result.goal.board, "\n"));
  return fmt::format("{}{}\n{}: {}\n{}", text, print_text(result), board_name(result.goal.board),
                     sizes_text(result.best.sizes()), draw_text(position_of(result.best.colouring())));
}

std::string proof_json(const ProofResult& result) {
  Json json = goal_json(result.goal);
  json["value"] = result.value();
  json["proved"] = result.proved;
  json["finished"] = result.finished;
  json["borrowed"] = result.borrowed;
  if (result.census) {
    json["colourings"] = result.census->colourings;
    json["classes"] = result.census->classes;
    if (result.census->placements) json["placements"] = result.census->placements->size();
  }
  json["certificate"] = certificate_json(result.best);
  json["controls"] = controls_fields(result.controls);
  json["work"] = work_json(result.work);
  json["backend"] = result.backend;
  json["core_seconds"] = result.core_seconds;
  return json_text(json, 1).append("\n");
}

}  // namespace peaceable
