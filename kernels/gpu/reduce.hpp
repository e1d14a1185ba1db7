// Thrust reductions over a launch's results, for any execution policy.
#pragma once

#include <thrust/binary_search.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/sort.h>
#include <thrust/transform.h>
#include <thrust/transform_reduce.h>

#include "kernels/gpu/device.hpp"

namespace peaceable {

struct SummariseBlock {
  Launch launch;

  PEACEABLE_INLINE Summary operator()(int block) const {
    const RestartState state = launch.states[block];
    const uint64_t checksum = result_checksum(launch.first_restart + block, state.best_value,
                                              launch.saved(block, kBest), launch.plan.colouring_words);
    return {checksum, static_cast<uint64_t>(state.steps), state.finished != 0 ? 0 : 1, state.best_value,
            block};
  }
};

// Associative and commutative, as Thrust may combine in any order.
struct CombineSummaries {
  PEACEABLE_INLINE Summary operator()(const Summary& a, const Summary& b) const {
    const bool first =
        a.best_value > b.best_value || (a.best_value == b.best_value && a.best_block < b.best_block);
    return {a.signature + b.signature, a.steps + b.steps, a.unfinished + b.unfinished,
            first ? a.best_value : b.best_value, first ? a.best_block : b.best_block};
  }
};

struct BlockValue {
  const RestartState* states;

  PEACEABLE_INLINE int32_t operator()(int block) const { return states[block].best_value; }
};

template <class Policy>
Summary summarise_with(const Policy& policy, const Launch& launch, int blocks) {
  const thrust::counting_iterator<int> first(0);
  return thrust::transform_reduce(policy, first, first + blocks, SummariseBlock{launch},
                                  Summary{0, 0, 0, -1, 0}, CombineSummaries{});
}

// A running histogram: counts[i] is the number of restarts of value at most i. Thrust's ways of
// listing only the distinct values spill registers on some architectures.
template <class Policy>
void count_values_with(const Policy& policy, const Launch& launch, int blocks, const Histogram& histogram) {
  const thrust::counting_iterator<int> first(0);
  int32_t* values = histogram.values;
  thrust::transform(policy, first, first + blocks, values, BlockValue{launch.states});
  thrust::sort(policy, values, values + blocks);
  thrust::upper_bound(policy, values, values + blocks, first, first + histogram.bins, histogram.counts);
}

}  // namespace peaceable
