// The kernels, and the shapes of their blocks. docs/performance.md weighs the alternatives.
#pragma once

#include <algorithm>
#include <compare>
#include <type_traits>

#include "kernels/search/gpu/anneal_block.hpp"
#include "kernels/proof/gpu/node_launch.hpp"
#include "kernels/proof/gpu/pair_launch.hpp"
#include "kernels/search/gpu/swap_block.hpp"

namespace peaceable {

struct BlockShape {
  int threads;
  int shared_words;

  auto operator<=>(const BlockShape&) const = default;
};

struct Kernel {
  enum Type { kAnnealBlock, kSwapBlock, kAnnealLanes, kListPairs, kNorms, kChooseProbes, kFlows };

  Type type;
  int variant;  // of AnnealLanes or NormBlock; see lane_plan.hpp and pair_launch.hpp
  BlockShape shape;

  auto operator<=>(const Kernel&) const = default;
  bool is_for_proofs() const { return type >= kListPairs; }
  int restarts_per_block() const { return type == kAnnealLanes ? kWarpSize : 1; }

  // That a restart needs at Launch::colourings.
  size_t words_per_restart(const PlanView& plan) const {
    const bool has_views = type == kAnnealLanes && variant >= kWideLanes;
    return kSavedColourings * plan.colouring_words +
           (has_views ? 2 * wide_view_words(plan.n, plan.strands_per_move) : 0);
  }
};

// The kernel that gives each restart a block.
inline Kernel block_kernel(Method method, const PlanView& plan) {
  if (method == Method::kSwap)
    return {Kernel::kSwapBlock, 0, {plan.n <= 32 ? 64 : plan.n <= 128 ? 128 : 256, SwapShared(plan).size}};
  // Accepting is sequential, so further warps pay only once scoring outweighs it.
  const int threads = plan.n * plan.strands_per_move <= 256 ? kWarpSize : 4 * kWarpSize;
  return {Kernel::kAnnealBlock, 0, {threads, AnnealShared(plan).size}};
}

// The kernel that gives each restart of annealing a thread.
inline Kernel lane_kernel(Board board) {
  const int variant = lane_variant(board);
  return {Kernel::kAnnealLanes,
          variant,
          {kWarpSize, variant >= kWideLanes ? kWarpSize : 32 * kFamilies * variant}};
}

// For the torus of this side.
inline Kernel pair_kernel(Kernel::Type type, int n) {
  using namespace proof::on_torus;
  return {type, type == Kernel::kNorms ? std::max(n / 2, kLeastNormVariant) : 0, {kPairBlockThreads, 0}};
}

constexpr Kernel kFlowKernel = {Kernel::kFlows, 0, {kWarpSize, proof::on_grid::kFlowSharedWords}};

// Calls visit with `variant` as a compile-time constant.
template <int kFirst, int kLast, class Visit>
void with_variant(int variant, const Visit& visit) {
  if (variant == kLast) return visit(std::integral_constant<int, kLast>());
  if constexpr (kLast > kFirst) with_variant<kFirst, kLast - 1>(variant, visit);
}

template <class Visit>
void with_lane_variant(int variant, const Visit& visit) {
  with_variant<1, kLaneVariants>(variant, visit);
}

template <class Visit>
void with_norm_variant(int variant, const Visit& visit) {
  with_variant<proof::on_torus::kLeastNormVariant, proof::on_torus::kMostNormVariant>(variant, visit);
}

}  // namespace peaceable
