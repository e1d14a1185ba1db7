#include "kernels/search/gpu/tallies.hpp"

#include <cstring>

#include "kernels/device/transfers.hpp"

namespace peaceable {
namespace {

// Distinct values of a job. Only large boards have more, and those take a second copy.
constexpr int kUsualValues = 1024;

struct Reduced {
  std::vector<Summary> summaries;
  std::vector<uint32_t> colourings;
  std::vector<KeyCount> counts;
};

std::vector<JobResults> number_together(std::span<const Results> jobs) {
  std::vector<JobResults> numbered;
  int end = 0;
  for (const auto& [launch, restarts] : jobs) {
    const auto slot = static_cast<int>(restarts.first - launch.first_restart);
    const int begin = end;
    end += static_cast<int>(restarts.size());
    numbered.push_back({launch.states + slot, launch.saved(slot, kBest), restarts.first, begin, end});
  }
  return numbered;
}

template <class T>
std::vector<T> read(const char* bytes, size_t count) {
  std::vector<T> values(count);
  std::memcpy(values.data(), bytes, count * sizeof(T));
  return values;
}

Reduced reduce(Device& device, Arena& arena, Board board, const std::vector<JobResults>& jobs) {
  const Arena::Scope temporaries(arena);
  const int results = jobs.back().end;
  const int words = colouring_words(board);
  int count_room = 0;
  const int most = board.cells() / (board.is_general() ? 2 : 4);  // that a value can be
  for (const JobResults& job : jobs) count_room += std::min(job.end - job.begin, most + 1);
  // The three results lie end to end on the device.
  const size_t colourings_at = jobs.size() * sizeof(Summary);
  const size_t counts_at = colourings_at + jobs.size() * words * sizeof(uint32_t);
  char* const out = arena.take<char>(counts_at + count_room * sizeof(KeyCount));
  device.run_thrust(reduction_call({send(device, arena, jobs), results, words, arena.take<uint32_t>(results),
                                    arena.take<Summary>(results), reinterpret_cast<Summary*>(out),
                                    reinterpret_cast<uint32_t*>(out + colourings_at),
                                    reinterpret_cast<KeyCount*>(out + counts_at), count_room}),
                    arena);

  const int usual = std::min(count_room, kUsualValues * static_cast<int>(jobs.size()));
  const std::vector<char> bytes = fetch(device, out, counts_at + usual * sizeof(KeyCount));
  Reduced reduced = {read<Summary>(bytes.data(), jobs.size()),
                     read<uint32_t>(&bytes[colourings_at], jobs.size() * words),
                     {}};
  const int bars = std::clamp(reduced.summaries.back().distinct_keys, 1, count_room);
  reduced.counts = bars <= usual ? read<KeyCount>(&bytes[counts_at], bars)
                                 : fetch(device, reinterpret_cast<KeyCount*>(out + counts_at), bars);
  return reduced;
}

}  // namespace

std::vector<DeviceTally> fetch_tallies(Device& device, Arena& arena, Board board,
                                       std::span<const Results> jobs) {
  const std::vector<JobResults> numbered = number_together(jobs);
  const Reduced reduced = reduce(device, arena, board, numbered);
  const size_t words = reduced.colourings.size() / jobs.size();
  std::vector<DeviceTally> tallies(jobs.size());
  Summary before{};
  for (size_t i = 0; i < jobs.size(); ++i) {
    const JobResults& job = numbered[i];
    const Summary& summary = reduced.summaries[i];
    if (summary.best_result < job.begin || summary.best_result >= job.end ||
        summary.distinct_keys <= before.distinct_keys || summary.distinct_keys > std::ssize(reduced.counts)) {
      throw FaultError("the device returned an impossible reduction");
    }
    Tally& tally = tallies[i].tally;
    for (int bar = before.distinct_keys, below = job.begin; bar < summary.distinct_keys; ++bar) {
      const auto [key, results] = reduced.counts[bar];
      tally.histogram.emplace_hint(tally.histogram.end(), key & kValueMask, results - below);
      below = results;
    }
    tally.restarts = job.end - job.begin;
    tally.line_scores = (summary.steps - before.steps) * jobs[i].launch.plan.move_count();
    tally.signature = summary.signature - before.signature;
    tally.best_value = static_cast<int>(summary.best_key & kValueMask);
    tally.best_restart = job.first_restart + (summary.best_result - job.begin);
    tally.best = unpack(board, std::span(reduced.colourings).subspan(i * words, words));
    tallies[i].unfinished = summary.unfinished - before.unfinished;
    before = summary;
  }
  return tallies;
}

}  // namespace peaceable
