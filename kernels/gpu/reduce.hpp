// Thrust reductions over a launch's results, for any execution policy.
#pragma once

#include <thrust/binary_search.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/sort.h>
#include <thrust/transform.h>
#include <thrust/transform_reduce.h>
#include <thrust/unique.h>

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

// The histogram. `work` is three arrays of `blocks` numbers: room to sort in, the distinct values, and how
// many restarts are at or below each. Returns the number of distinct values. (reduce_by_key would spill
// registers.)
template <class Policy>
int count_values_with(const Policy& policy, const Launch& launch, int blocks, int32_t* work) {
  const thrust::counting_iterator<int> first(0);
  int32_t* values = work + blocks;
  thrust::transform(policy, first, first + blocks, work, BlockValue{launch.states});
  thrust::sort(policy, work, work + blocks);
  const int32_t* values_end = thrust::unique_copy(policy, work, work + blocks, values);
  const auto bins = static_cast<int>(values_end - values);
  thrust::upper_bound(policy, work, work + blocks, values, values + bins, values + blocks);
  return bins;
}

}  // namespace peaceable
