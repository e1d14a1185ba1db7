// The lane kernel's planes (anneal_lanes.hpp) for large tori, patterns and grids. They lie in global memory
// with the threads' views, as in shared memory they would leave room for too few warps.
#pragma once

#include "kernels/search/gpu/lane_walk.hpp"
#include "kernels/search/gpu/launch.hpp"
#include "kernels/search/gpu/warp_transpose.hpp"
#include "kernels/search/gpu/wide_views.hpp"

namespace peaceable {

template <bool kIsGrid, class Threads>
struct WidePlanes {
  static constexpr bool kAreGlobal = true;
  static constexpr bool kKeepsNoiseWords = false;  // there are no registers for them

  Threads& threads;
  const Launch& launch;
  int lane;
  int first_slot;
  uint32_t* saved;

  PEACEABLE_INLINE int words() const { return launch.plan.colouring_words >> 2; }
  PEACEABLE_INLINE int lines_to_test(int family) const {
    return family >= kDiagonals ? launch.lanes.slanted_lines : launch.lanes.lines;
  }
  PEACEABLE_INLINE int first_entry(int family) const { return family >= kDiagonals ? 32 * words() + 32 : 0; }
  PEACEABLE_INLINE uint32_t lines_in_word(int family, int word) const {
    const int left = (kIsGrid && family >= kDiagonals ? 2 * launch.plan.n - 1 : launch.plan.n) - 32 * word;
    return low_bits(kIsGrid && left < 0 ? 0 : left);
  }

  PEACEABLE_INLINE uint32_t load(int plane) const { return saved[plane]; }
  PEACEABLE_INLINE void store(int plane, uint32_t colours) const { saved[plane] = colours; }

  template <class Visit>
  PEACEABLE_INLINE void each_word(const Visit& visit, int families = kFamilies) const {
    PEACEABLE_NO_UNROLL
    for (int word = 0; word < families * (32 * words()); word += kWarpSize) visit(word);
  }

  PEACEABLE_INLINE static void resume() {}
  PEACEABLE_INLINE static void pause() {}

  template <bool kHalved>
  PEACEABLE_INLINE auto views_of(int family) const {
    const PlanView& plan = launch.plan;
    const uint16_t* sources =
        launch.lanes.sources + family * 32 * wide_view_words(plan.n, plan.strands_per_move) + lane;
    return WideViews<kHalved, kIsGrid>(
        launch.views(first_slot) + lane, plan.n, plan.strands_per_move, [&](int word) {
          const uint16_t source = load_constant(sources + 32 * word);
          const uint32_t colours = warp_transpose(threads, source == kOffBoard ? 0 : load(source));
          return Registers<2>{colours, colours | threads.ballot(source == kOffBoard)};
        });
  }

  PEACEABLE_INLINE static uint32_t heat_of(Pass pass) { return pass.heat; }
  // On the widest boards only the whole loss is sure to fit in 32 bits, and not its two terms.
  PEACEABLE_INLINE static bool accepts(const LaneWalk& walk, int tilt, int halfway, int won, uint32_t noise) {
    return static_cast<int>(static_cast<uint32_t>(tilt) * halfway - 2U * walk.slack * won) <=
           static_cast<int>(noise * walk.heat >> walk.shift);
  }
};

}  // namespace peaceable
