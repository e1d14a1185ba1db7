// A proof's progress file: a Ledger as JSON (docs/formats.md).
#include <fmt/format.h>

#include <cmath>

#include "peaceable/search/progress_format.hpp"
#include "proof/json.hpp"
#include "proof/proof_state.hpp"

namespace peaceable::proof {
namespace {

constexpr int kLedgerFormat = 2;

double seconds_member(const Json& state, const char* name) {
  return static_cast<double>(whole_member(state, name)) / 1000;
}

}  // namespace

std::string Ledger::save() const {
  const Kind kind = question_.board.kind;
  std::map<uint64_t, uint64_t> left = waiting_;
  left.insert(taken_.begin(), taken_.end());
  Json state;
  state["question"] = question_json(question_);
  state["home"] = home.value_or("");
  state["pairs"] = units_->pairs();
  state["milliseconds"] = std::llround(1000 * seconds);
  if (seconds_left && *seconds_left < 1e15) state["milliseconds_left"] = std::llround(1000 * *seconds_left);
  state["left"] = left;
  for (const Account& account : accounts_) {
    Json& range = state["ranges"].emplace_back(counts_json(account.counts, kind));
    if (account.planted) range["planted"] = true;
    if (account.borrowed) range["borrowed"] = true;
    if (!account.gpus.empty()) range["gpus"] = account.gpus;
  }
  state["total"] = findings_json(total_, kind);
  state["controls"] = controls_json(controls_);
  return seal(kLedgerFormat, state);
}

Ledger Ledger::load(const Question& question, std::shared_ptr<const Units> units, std::string_view text) {
  const Json state = unseal(text, kLedgerFormat);
  if (question_from_json(json_member(state, "question")) != question)
    throw InputError("it belongs to another proof");
  Ledger ledger(question, std::move(units));
  try {
    const Json& ranges = state.at("ranges");
    if (ranges.size() != ledger.accounts_.size()) throw InputError("its ranges are not those of the proof");
    for (size_t i = 0; i < ranges.size(); ++i) {
      Account& account = ledger.accounts_[i];
      account = {account.units, counts_from_json(ranges.at(i), question.board.kind),
                 ranges[i].contains("planted"), ranges[i].contains("borrowed"),
                 ranges[i].value("gpus", std::set<std::string>())};
    }
    state.at("left").get_to(ledger.waiting_);
    ledger.total_ = findings_from_json(state.at("total"), question.board.kind);
  } catch (const Json::exception& error) {
    throw InputError(error.what());
  }
  ledger.seconds = seconds_member(state, "milliseconds");
  if (state.contains("home")) ledger.home = string_member(state, "home");
  if (state.contains("controls")) ledger.controls_ = controls_from_json(state["controls"]);
  ledger.require_sums();
  return ledger;
}

void Ledger::require_sums() {
  std::map<uint64_t, uint64_t> pairs_waiting;  // by the first unit of their range
  uint64_t end = 0;
  for (const auto& [first, last] : waiting_) {
    const Range range = account_of(first).units;
    if (first < end || last <= first || last > range.last)
      throw InputError("the units that it has left are not those of the proof");
    pairs_waiting[range.first] += units_->pairs_in({first, last});
    end = last;
  }
  Counts sum;
  for (const Account& account : accounts_) {
    if (account.counts.pairs != units_->pairs_in(account.units) - pairs_waiting[account.units.first])
      throw InputError(fmt::format("the pairs of units {} to {} do not add up", account.units.first,
                                   account.units.last - 1));
    sum.add(account.counts);
  }
  if (sum != total_.counts) throw InputError("its ranges do not add up to its total");
  for (const Masks& masks : total_.classes) {
    if (question_.value_of(Certificate(colouring_of(masks, question_.board)).armies()) < question_.target)
      throw InputError("it lists a board that does not reach its target");
  }
  if (waiting_.empty()) units_->require_consistent(total_);
}

SavedProof read_saved_proof(std::string_view text) {
  const Json state = unseal(text, kLedgerFormat);
  SavedProof saved = {question_from_json(json_member(state, "question"))};
  const Board board = saved.question.board;
  const Counts total = counts_from_json(json_member(json_member(state, "total"), "counts"), board.kind);
  // Format 1 does not state its pairs, but orbit sizes keep nearly in step with them.
  saved.done = state.contains("pairs")
                   ? static_cast<double>(total.pairs) / static_cast<double>(whole_member(state, "pairs"))
                   : std::ldexp(static_cast<double>(total.orbit_sizes), -2 * board.n);
  saved.seconds = seconds_member(state, "milliseconds");
  if (state.contains("milliseconds_left")) saved.seconds_left = seconds_member(state, "milliseconds_left");
  return saved;
}

}  // namespace peaceable::proof
