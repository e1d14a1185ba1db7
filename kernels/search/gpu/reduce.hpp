// The reduction of all the jobs of a launch, for any of Thrust's execution policies. No step returns a value
// to the host, so a GPU's steps can all be queued at once.
#pragma once

#include <thrust/for_each.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/scan.h>
#include <thrust/sort.h>

#include "kernels/device/arena.hpp"
#include "kernels/search/gpu/reduction.hpp"

namespace peaceable {

struct ReductionStep {
  Reduction reduction;

  PEACEABLE_INLINE uint32_t job_of(int result) const {
    uint32_t job = 0;
    while (result >= reduction.jobs[job].end) ++job;
    return job;
  }
  PEACEABLE_INLINE uint32_t key_of(uint32_t job, int result) const {
    const JobResults& own = reduction.jobs[job];
    return job << kValueBits | (own.states[result - own.begin].best_value & kValueMask);
  }
  PEACEABLE_INLINE const uint32_t* colouring_of(const JobResults& job, int result) const {
    return job.best + static_cast<size_t>(result - job.begin) * reduction.colouring_words;
  }
  // The keys must be sorted.
  PEACEABLE_INLINE bool is_last_of_its_key(int place) const {
    return place + 1 == reduction.results || reduction.keys[place] != reduction.keys[place + 1];
  }
};

struct WriteKey : ReductionStep {
  PEACEABLE_INLINE void operator()(int result) const {
    reduction.keys[result] = key_of(job_of(result), result);
    if (result < reduction.count_room) reduction.counts[result] = {};
  }
};

struct SummariseResult : ReductionStep {
  PEACEABLE_INLINE void operator()(int result) const {
    const uint32_t number = job_of(result);
    const JobResults& job = reduction.jobs[number];
    const RestartState state = job.states[result - job.begin];
    // The checksum comes last, as it needs most of the registers.
    Summary& summary = reduction.running[result];
    summary = {0,
               static_cast<uint64_t>(state.steps),
               state.finished != 0 ? 0 : 1,
               is_last_of_its_key(result) ? 1 : 0,
               key_of(number, result),
               result};
    summary.signature = result_checksum(job.first_restart + (result - job.begin), state.best_value,
                                        colouring_of(job, result), reduction.colouring_words);
  }
};

struct CombineSummaries {
  PEACEABLE_INLINE Summary operator()(const Summary& a, const Summary& b) const {
    const bool first = a.best_key > b.best_key || (a.best_key == b.best_key && a.best_result < b.best_result);
    return {a.signature + b.signature,       a.steps + b.steps,
            a.unfinished + b.unfinished,     a.distinct_keys + b.distinct_keys,
            first ? a.best_key : b.best_key, first ? a.best_result : b.best_result};
  }
};

struct WriteTotals : ReductionStep {
  PEACEABLE_INLINE void operator()(int place) const {
    if (!is_last_of_its_key(place)) return;
    const Summary summary = reduction.running[place];
    if (summary.distinct_keys <= reduction.count_room)
      reduction.counts[summary.distinct_keys - 1] = {reduction.keys[place], place + 1};
    const uint32_t number = job_of(place);
    const JobResults& job = reduction.jobs[number];
    if (place + 1 != job.end) return;
    reduction.summaries[number] = summary;
    const int words = reduction.colouring_words;
    const uint32_t* const best = colouring_of(job, summary.best_result);
    for (int i = 0; i < words; ++i) reduction.colourings[number * words + i] = best[i];
  }
};

template <class Policy>
void reduce_with(const Policy& policy, const Reduction& reduction) {
  const thrust::counting_iterator<int> zero(0);
  const int results = reduction.results;
  thrust::for_each_n(policy, zero, results, WriteKey{{reduction}});
  // Keys are below 2³¹. Thrust's sort of unsigned numbers spills registers from sm_100 on.
  auto* const keys = reinterpret_cast<int32_t*>(reduction.keys);
  thrust::sort(policy, keys, keys + results);
  thrust::for_each_n(policy, zero, results, SummariseResult{{reduction}});
  thrust::inclusive_scan(policy, reduction.running, reduction.running + results, reduction.running,
                         CombineSummaries{});
  thrust::for_each_n(policy, zero, results, WriteTotals{{reduction}});
}

}  // namespace peaceable
