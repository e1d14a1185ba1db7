#include "host/engine/proof/replay.hpp"

#include <fmt/format.h>

#include <numeric>
#include <random>

#include "host/engine/store/record_files.hpp"
#include "kernels/proof/decider.hpp"
#include "proof/census.hpp"

namespace peaceable {
namespace {

// Different ones each time.
std::vector<bool> choose_ranges(size_t ranges, Extent extent) {
  constexpr size_t kSampledRanges = 2;
  std::vector<bool> chosen(ranges, extent == Extent::kAll);
  if (extent != Extent::kSample) return chosen;
  std::fill_n(chosen.begin(), std::min(kSampledRanges, ranges), true);
  std::shuffle(chosen.begin(), chosen.end(), std::mt19937(std::random_device()()));
  return chosen;
}

void require_same_census(const proof::Record& record, const proof::Ledger& ledger, const Cancelled& stopped) {
  ledger.units().require_consistent(ledger.total());
  if (!record.placements) return;
  if (record.question.target != std::max(record.value(), 1))
    throw CheckError("its placements are not of its board's value");
  const Census census = proof::take_census(ledger.units(), ledger.total(), record.value(), stopped);
  if (!census.placements || census.placements->size() != record.placements)
    throw CheckError("there are not as many placements as it states");
}

void redo(Fleet& fleet, const proof::Record& record, Extent extent, const ProofObserver& observer,
          Replay& replay) {
  proof::Question question = record.question;
  question.first_only = record.total().colourings == 0;
  proof::Ledger ledger(question, proof::units_of(question, observer.stopped));
  if (!std::ranges::equal(record.ranges, ledger.accounts(), {}, &proof::Record::Entry::units,
                          &proof::Ledger::Account::units))
    throw CheckError("its ranges are not those of the proof's units");
  ledger.units().require_whole(record.total());

  const std::vector<bool> chosen = choose_ranges(record.ranges.size(), extent);
  for (size_t i = 0; i < chosen.size(); ++i) {
    if (!chosen[i]) ledger.skip(i, extent == Extent::kSample);
  }
  require_found(fleet, ledger, record.best, observer);
  if (const auto found = run_units(fleet, ledger, observer))
    throw CheckError(fmt::format("it is false: there is a board of value {}",
                                 question.value_of(certify_found(*found, question).armies())));
  if (!ledger.is_finished()) return;
  for (size_t i = 0; i < chosen.size(); ++i) {
    const auto& [units, counts] = record.ranges[i];
    if (chosen[i] && ledger.accounts()[i].counts != counts)
      throw CheckError(
          fmt::format("units {} to {} do not give the counts that it states", units.first, units.last - 1));
  }
  const size_t replayed = std::count(chosen.begin(), chosen.end(), true);
  if (replayed == chosen.size()) require_same_census(record, ledger, observer.stopped);
  replay.replayed = replayed;
  replay.controls = ledger.controls();
  replay.finished = true;
}

// The folder may be someone else's.
void try_to_note(const std::function<void()>& note, const char* otherwise, const Warn& warn) {
  try {
    note();
  } catch (const std::runtime_error& error) {
    warn(fmt::format("{}: {}", otherwise, error.what()));
  }
}

}  // namespace

Replay replay_record(Fleet& fleet, const std::filesystem::path& path, Extent extent,
                     const ProofObserver& observer) {
  const RecordFile file(path);
  if (extent != Extent::kAll) file.require_not_failed();
  const proof::Record& record = file.record();
  Replay replay = {record.question, record.value(), record.claim(), record.ranges.size()};
  try {
    redo(fleet, record, extent, observer, replay);
  } catch (const proof::Stopped&) {
    return replay;
  } catch (const CheckError&) {
    try_to_note([&] { note_failed_replay(path); }, "tables will not know that it failed", observer.warn);
    throw;
  }
  if (replay.proved())
    try_to_note([&] { file.note_replayed(); }, "tables will still call it a claim", observer.warn);
  return replay;
}

}  // namespace peaceable
