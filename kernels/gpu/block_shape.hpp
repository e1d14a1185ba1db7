// The shape of a launch's blocks. docs/performance.md weighs the alternatives.
#pragma once

#include "kernels/gpu/anneal_block.hpp"
#include "kernels/gpu/swap_block.hpp"

namespace peaceable {

struct BlockShape {
  int threads;
  int shared_words;
};

inline BlockShape block_shape(Method method, const PlanView& plan) {
  if (method == Method::kSwap) return {plan.n <= 32 ? 64 : plan.n <= 128 ? 128 : 256, SwapShared(plan).size};
  // Accepting is sequential, so further warps pay only once scoring outweighs it.
  return {plan.n * plan.strands_per_move <= 256 ? kWarpSize : 4 * kWarpSize, AnnealShared(plan).size};
}

}  // namespace peaceable
