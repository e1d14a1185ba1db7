// The lane kernel's planes (anneal_lanes.hpp) for a torus of at most 32 · kWords lines a family. They lie in
// shared memory, and a thread's views in its registers.
#pragma once

#include "kernels/search/gpu/lane_walk.hpp"
#include "kernels/search/gpu/launch.hpp"
#include "kernels/search/gpu/warp_transpose.hpp"

namespace peaceable {

template <int kWords, class Threads>
struct NarrowPlanes {
  static_assert(32 * kWords < kRankScale, "a rank counts the lines of a whole family");
  static constexpr bool kAreGlobal = false;
  static constexpr bool kKeepsNoiseWords = true;

  Threads& threads;
  const Launch& launch;
  int lane;
  int first_slot;
  uint32_t* saved;  // between launches

  PEACEABLE_INLINE static int words() { return kWords; }
  PEACEABLE_INLINE int lines_to_test(int /*family*/) const { return launch.lanes.lines; }
  PEACEABLE_INLINE static int first_entry(int /*family*/) { return 0; }
  PEACEABLE_INLINE uint32_t lines_in_word(int /*family*/, int word) const {
    return low_bits(launch.plan.n - 32 * word);
  }

  PEACEABLE_INLINE uint32_t load(int plane) const { return threads.load(plane); }
  PEACEABLE_INLINE void store(int plane, uint32_t colours) const { threads.store(plane, colours); }

  template <class Visit>
  PEACEABLE_INLINE static void each_word(const Visit& visit, int families = kFamilies) {
    PEACEABLE_UNROLL
    for (int word = 0; word < families * 32 * kWords; word += kWarpSize) visit(word);
  }

  PEACEABLE_INLINE void resume() const {
    each_word([&](int word) { store(word + lane, (saved + lane)[word]); });
  }
  PEACEABLE_INLINE void pause() const {
    each_word([&](int word) { (saved + lane)[word] = load(word + lane); });
  }

  template <bool kHalved>
  PEACEABLE_INLINE auto views_of(int family) const {
    const uint16_t* sources = launch.lanes.sources + family * kLaneViews * 32 * kWords + lane;
    return LaneViews<kWords, kHalved>(launch.plan.n, [&](int view, int word) {
      return warp_transpose(threads, load(load_constant(sources + view * 32 * kWords + 32 * word)));
    });
  }

  // The allowed loss is the high half of the heat's product with the noise.
  PEACEABLE_INLINE static uint32_t heat_of(Pass pass) {
    return static_cast<uint32_t>(pass.heat) << (32 - kLaneNoiseShift - pass.shift);
  }
  PEACEABLE_INLINE static bool accepts(const LaneWalk& walk, int tilt, int halfway, int won, uint32_t noise) {
    return tilt * halfway <= static_cast<int>(high_product(noise, walk.heat)) + 2 * walk.slack * won;
  }
};

}  // namespace peaceable
