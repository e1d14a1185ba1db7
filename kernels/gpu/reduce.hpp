// Thrust reductions over a launch's results, for any execution policy.
#pragma once

#include <thrust/binary_search.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/sort.h>
#include <thrust/transform.h>
#include <thrust/transform_reduce.h>

#include "kernels/gpu/arena.hpp"

namespace peaceable {

struct SummariseSlot {
  Launch launch;

  PEACEABLE_INLINE Summary operator()(int slot) const {
    const RestartState state = launch.states[slot];
    const uint64_t checksum = result_checksum(launch.first_restart + slot, state.best_value,
                                              launch.saved(slot, kBest), launch.plan.colouring_words);
    return {checksum, static_cast<uint64_t>(state.steps), state.finished != 0 ? 0 : 1, state.best_value,
            slot};
  }
};

// Associative and commutative, as Thrust may combine in any order.
struct CombineSummaries {
  PEACEABLE_INLINE Summary operator()(const Summary& a, const Summary& b) const {
    const bool first =
        a.best_value > b.best_value || (a.best_value == b.best_value && a.best_slot < b.best_slot);
    return {a.signature + b.signature, a.steps + b.steps, a.unfinished + b.unfinished,
            first ? a.best_value : b.best_value, first ? a.best_slot : b.best_slot};
  }
};

struct SlotValue {
  const RestartState* states;

  PEACEABLE_INLINE int32_t operator()(int slot) const { return states[slot].best_value; }
};

template <class Policy>
Summary summarise_with(const Policy& policy, const Results& results) {
  const thrust::counting_iterator<int> zero(0);
  return thrust::transform_reduce(policy, zero + results.first, zero + results.last,
                                  SummariseSlot{results.launch}, Summary{0, 0, 0, -1, 0}, CombineSummaries{});
}

// A running histogram: counts[i] is the number of restarts of value at most i. Thrust's ways of
// listing only the distinct values spill registers on some architectures.
template <class Policy>
void count_values_with(const Policy& policy, const Results& results, const Histogram& histogram) {
  const thrust::counting_iterator<int> zero(0);
  int32_t* values = histogram.values;
  int32_t* end = values + (results.last - results.first);
  thrust::transform(policy, zero + results.first, zero + results.last, values,
                    SlotValue{results.launch.states});
  thrust::sort(policy, values, end);
  thrust::upper_bound(policy, values, end, zero, zero + histogram.bins, histogram.counts);
}

}  // namespace peaceable
