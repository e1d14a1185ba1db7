#include "peaceable/search/json.hpp"

#include <fmt/format.h>

#include <climits>

#include "peaceable/search/rules.hpp"

namespace peaceable {
namespace {

Json phase_json(const Phase& phase) {
  return {{"passes", phase.passes}, {"hot", phase.hot}, {"cold", phase.cold}, {"slack", phase.slack}};
}

Phase phase_from_json(const Json& json) {
  const auto number = [&](const char* name) { return integer_member(json, name, 0, INT_MAX); };
  return {number("passes"), number("hot"), number("cold"), number("slack")};
}

}  // namespace

void to_json(Json& json, const Job& job) {
  json = board_json(job.board);
  json.update({{"method", method_name(job.method)}, {"seed", job.seed}});
  if (job.method == Method::kSwap) {
    json["step_limit"] = job.step_limit;
    if (job.board.is_general()) json["tabu_steps"] = job.tabu_steps;
    if (job.swap.rule != SwapRule::kRepaired) json["rule"] = swap_rule_name(job.swap.rule);
    if (job.swap.start_queens > 0) json["start_queens"] = job.swap.start_queens;
  } else {
    json["explore"] = phase_json(job.schedule.explore);
    json["settle"] = phase_json(job.schedule.settle);
    json["multiplier"] = job.multiplier;
  }
  if (job.keeps_ties) json["keeps_ties"] = true;
  if (!job.starts.empty()) json["starts"] = job.starts;
}

void from_json(const Json& json, Job& job) {
  job = Job();
  job.board = board_from_json(json);
  if (!json_member(json, "seed").is_number_unsigned()) throw InputError("\"seed\" must be a whole number");
  job.seed = json["seed"];
  if (string_member(json, "method") == "swap") {
    job.method = Method::kSwap;
    job.step_limit = integer_member(json, "step_limit", 1, INT_MAX);
    if (job.board.is_general()) job.tabu_steps = integer_member(json, "tabu_steps", 1, INT_MAX);
    if (json.contains("rule")) job.swap.rule = parse_swap_rule(string_member(json, "rule"));
    if (json.contains("start_queens"))
      job.swap.start_queens = integer_member(json, "start_queens", 1, INT_MAX);
  } else {
    job.schedule = {phase_from_json(json_member(json, "explore")),
                    phase_from_json(json_member(json, "settle"))};
    job.multiplier = integer_member(json, "multiplier", -1, kMaxSide);
  }
  job.keeps_ties = json.contains("keeps_ties");
  if (json.contains("starts")) job.starts = json["starts"].get<std::vector<Colouring>>();
}

void to_json(Json& json, const Range& range) { json = Json::array({range.first, range.last}); }
void from_json(const Json& json, Range& range) { range = {json.at(0), json.at(1)}; }

void to_json(Json& json, const Tally& tally) {
  json = {{"restarts", tally.restarts},
          {"line_scores", tally.line_scores},
          {"signature", tally.signature},
          {"histogram", tally.histogram},
          {"best_value", tally.best_value},
          {"best_restart", tally.best_restart},
          {"best", tally.best}};
  for (const auto& [words, tie] : tally.ties)
    json["ties"].push_back({words, tie.restarts, tie.first_restart});
}

void from_json(const Json& json, Tally& tally) {
  json.at("restarts").get_to(tally.restarts);
  json.at("line_scores").get_to(tally.line_scores);
  json.at("signature").get_to(tally.signature);
  json.at("histogram").get_to(tally.histogram);
  json.at("best_value").get_to(tally.best_value);
  json.at("best_restart").get_to(tally.best_restart);
  json.at("best").get_to(tally.best);
  for (const Json& tie : json.value("ties", Json::array())) tally.ties[tie.at(0)] = {tie.at(1), tie.at(2)};
}

Json histogram_json(const Tally& tally) {
  Json histogram = Json::object();
  auto& bins = histogram.get_ref<Json::object_t&>();
  // Appended directly: the keys are distinct, and looking each one up would be quadratic.
  for (const auto& [value, count] : tally.histogram) bins.emplace_back(std::to_string(value), count);
  return histogram;
}

std::string signature_text(uint64_t signature) { return fmt::format("{:016x}", signature); }

std::string text_checksum(std::string_view text) {
  const std::vector<uint32_t> bytes(text.begin(), text.end());
  return signature_text(result_checksum(0, 0, bytes.data(), static_cast<int>(bytes.size())));
}

}  // namespace peaceable
