// A proof's progress file: a ProofState as JSON (docs/formats.md).
#include <fmt/format.h>

#include <cmath>

#include "peaceable/search/progress_format.hpp"
#include "proof/json.hpp"
#include "proof/proof_state.hpp"

namespace peaceable::proof {
namespace {

constexpr int kLedgerFormat = 2;

double seconds_member(const Json& json, const char* name) {
  return static_cast<double>(whole_member(json, name)) / 1000;
}

}  // namespace

std::string ProofState::save() const {
  const Board board = question_.board;
  std::map<uint64_t, uint64_t> left = waiting_;
  left.insert(taken_.begin(), taken_.end());
  Json json;
  json["question"] = question_json(question_);
  json["home"] = home.value_or("");
  json["pairs"] = units_->pairs();
  json["milliseconds"] = std::llround(1000 * seconds);
  if (seconds_left && *seconds_left < 1e15) json["milliseconds_left"] = std::llround(1000 * *seconds_left);
  json["left"] = left;
  for (const RangeState& part : ranges_) {
    Json& range = json["ranges"].emplace_back(counts_json(part.counts, board));
    if (part.planted) range["planted"] = true;
    if (part.borrowed) range["borrowed"] = true;
    if (!part.gpus.empty()) range["gpus"] = part.gpus;
  }
  json["total"] = findings_json(total_, board);
  json["controls"] = controls_json(controls_);
  return progress_text(kLedgerFormat, json);
}

ProofState ProofState::load(const Question& question, std::shared_ptr<const Units> units,
                            std::string_view text) {
  const Json json = progress_state(text, kLedgerFormat);
  if (question_from_json(json_member(json, "question")) != question)
    throw InputError("it belongs to another proof");
  ProofState state(question, std::move(units));
  try {
    const Json& ranges = json.at("ranges");
    if (ranges.size() != state.ranges_.size()) throw InputError("its ranges are not those of the proof");
    for (size_t i = 0; i < ranges.size(); ++i) {
      RangeState& part = state.ranges_[i];
      part = {part.units, counts_from_json(ranges.at(i), question.board), ranges[i].contains("planted"),
              ranges[i].contains("borrowed"), ranges[i].value("gpus", std::set<std::string>())};
    }
    json.at("left").get_to(state.waiting_);
    state.total_ = findings_from_json(json.at("total"), question.board);
  } catch (const Json::exception& error) {
    throw InputError(error.what());
  }
  state.seconds = seconds_member(json, "milliseconds");
  if (json.contains("home")) state.home = string_member(json, "home");
  if (json.contains("controls")) state.controls_ = controls_from_json(json["controls"]);
  state.require_sums();
  return state;
}

void ProofState::require_sums() {
  std::map<uint64_t, uint64_t> pairs_waiting;  // by the first unit of their range
  uint64_t end = 0;
  for (const auto& [first, last] : waiting_) {
    const Range range = range_of(first).units;
    if (first < end || last <= first || last > range.last)
      throw InputError("the units that it has left are not those of the proof");
    pairs_waiting[range.first] += units_->pairs_in({first, last});
    end = last;
  }
  Counts sum;
  for (const RangeState& part : ranges_) {
    if (part.counts.pairs != units_->pairs_in(part.units) - pairs_waiting[part.units.first])
      throw InputError(
          fmt::format("the pairs of units {} to {} do not add up", part.units.first, part.units.last - 1));
    sum.add(part.counts);
  }
  if (sum != total_.counts) throw InputError("its ranges do not add up to its total");
  for (const Masks& masks : total_.classes) {
    if (question_.value_of(Certificate(colouring_of(masks, question_.board))) < question_.target)
      throw InputError("it lists a board that does not reach its target");
  }
  if (waiting_.empty()) units_->require_consistent(total_);
}

SavedProof read_saved_proof(std::string_view text) {
  const Json json = progress_state(text, kLedgerFormat);
  SavedProof saved = {question_from_json(json_member(json, "question"))};
  const Board board = saved.question.board;
  const Counts total = counts_from_json(json_member(json_member(json, "total"), "counts"), board);
  // Format 1 does not state its pairs, but orbit sizes keep nearly in step with them.
  saved.done = json.contains("pairs")
                   ? static_cast<double>(total.pairs) / static_cast<double>(whole_member(json, "pairs"))
                   : std::ldexp(static_cast<double>(total.orbit_sizes), -2 * board.side());
  saved.seconds = seconds_member(json, "milliseconds");
  if (json.contains("milliseconds_left")) saved.seconds_left = seconds_member(json, "milliseconds_left");
  return saved;
}

}  // namespace peaceable::proof
