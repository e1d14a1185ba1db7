// The kernels, and the shapes of their blocks. docs/performance.md weighs the alternatives.
#pragma once

#include <type_traits>

#include "kernels/gpu/anneal_block.hpp"
#include "kernels/gpu/swap_block.hpp"

namespace peaceable {

struct BlockShape {
  int threads;
  int shared_words;
};

struct Kernel {
  enum Type { kAnnealBlock, kSwapBlock, kAnnealLanes };

  Type type;
  int words;  // of a family; AnnealLanes is compiled for each count
  BlockShape shape;

  int restarts_per_block() const { return type == kAnnealLanes ? kWarpSize : 1; }
};

// The kernel that gives each restart a block.
inline Kernel block_kernel(Method method, const PlanView& plan) {
  const int words = plan.colouring_words / kFamilies;
  if (method == Method::kSwap)
    return {Kernel::kSwapBlock,
            words,
            {plan.n <= 32    ? 64
             : plan.n <= 128 ? 128
                             : 256,
             SwapShared(plan).size}};
  // Accepting is sequential, so further warps pay only once scoring outweighs it.
  const int threads = plan.n * plan.strands_per_move <= 256 ? kWarpSize : 4 * kWarpSize;
  return {Kernel::kAnnealBlock, words, {threads, AnnealShared(plan).size}};
}

// The kernel that gives each restart a thread, for a job that fits_lanes.
inline Kernel lane_kernel(const PlanView& plan) {
  return {Kernel::kAnnealLanes, plan.colouring_words / kFamilies, {kWarpSize, 32 * plan.colouring_words}};
}

// Calls visit with `words` as a compile-time constant.
template <int kWords = kMaxLaneWords, class Visit>
void with_lane_words(int words, const Visit& visit) {
  if (words == kWords) return visit(std::integral_constant<int, kWords>());
  if constexpr (kWords > 1) with_lane_words<kWords - 1>(words, visit);
}

}  // namespace peaceable
