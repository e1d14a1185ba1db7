#include "host/engine/proof/replay.hpp"

#include <fmt/format.h>

#include <numeric>
#include <random>

#include "host/engine/store/record_files.hpp"
#include "kernels/proof/decider.hpp"
#include "proof/census.hpp"

namespace peaceable {
namespace {

// A sample takes different ranges each time.
std::vector<bool> choose_ranges(size_t ranges, Extent extent) {
  constexpr size_t kSampledRanges = 2;
  std::vector<bool> chosen(ranges, extent == Extent::kAll);
  if (extent != Extent::kSample) return chosen;
  std::fill_n(chosen.begin(), std::min(kSampledRanges, ranges), true);
  std::shuffle(chosen.begin(), chosen.end(), std::mt19937(std::random_device()()));
  return chosen;
}

void require_same_census(const proof::Record& record, const proof::ProofState& state,
                         const Cancelled& stopped) {
  state.units().require_consistent(state.total());
  if (!record.placements) return;
  if (record.question.target != std::max(record.value(), 1))
    throw CheckError("its placements are not of its board's value");
  const Census census = proof::take_census(state.units(), state.total(), record.value(), stopped);
  if (!census.placements || census.placements->size() != record.placements)
    throw CheckError("there are not as many placements as it states");
}

void redo(Workers& workers, const proof::Record& record, Extent extent, const ProofObserver& observer,
          Replay& replay) {
  proof::Question question = record.question;
  question.first_only = record.total().colourings == 0;
  proof::ProofState state(question, proof::units_of(question, observer.stopped));
  if (!std::ranges::equal(record.ranges, state.ranges(), {}, &proof::Record::Entry::units,
                          &proof::ProofState::RangeState::units))
    throw CheckError("its ranges are not those of the proof's units");
  state.units().require_whole(record.total());

  const std::vector<bool> chosen = choose_ranges(record.ranges.size(), extent);
  for (size_t i = 0; i < chosen.size(); ++i) {
    if (!chosen[i]) state.skip(i, extent == Extent::kSample);
  }
  require_found(workers, state, record.best, observer);
  if (const auto found = run_units(workers, state, observer))
    throw CheckError(fmt::format("it is false: there is a board of value {}",
                                 question.value_of(certify_found(*found, question))));
  if (!state.is_finished()) return;
  for (size_t i = 0; i < chosen.size(); ++i) {
    const auto& [units, counts] = record.ranges[i];
    if (chosen[i] && !state.ranges()[i].counts.confirms(counts))
      throw CheckError(
          fmt::format("units {} to {} do not give the counts that it states", units.first, units.last - 1));
  }
  const size_t replayed = std::count(chosen.begin(), chosen.end(), true);
  if (replayed == chosen.size()) require_same_census(record, state, observer.stopped);
  replay.replayed = replayed;
  replay.controls = state.controls();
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

Replay replay_record(Workers& workers, const std::filesystem::path& path, Extent extent,
                     const ProofObserver& observer) {
  const RecordFile file(path);
  if (extent != Extent::kAll) file.require_not_failed();
  const proof::Record& record = file.record();
  Replay replay = {record.question, record.value(), record.claim(), record.ranges.size()};
  try {
    redo(workers, record, extent, observer, replay);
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
