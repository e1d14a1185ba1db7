// The swap kernel's variants, and where it keeps things.
#pragma once

#include "kernels/device/kernel.hpp"
#include "kernels/search/gpu/launch.hpp"

namespace peaceable {

// The first takes any board. A block of one warp needs no counters in shared memory, and far fewer
// instructions.
enum SwapVariant : int { kSwapOnWarps, kSwapTorusOnWarp, kSwapGridOnWarp };

// So much for each warp keeps 16 of them on the smallest multiprocessor.
constexpr int kSwapWordsPerWarp = 1024;

enum SwapCounter : int { kFlipCount, kUncertainCount, kSwapCounters };

// Word offsets in shared memory. A copy has a word for each line, and then at least one that is never black.
struct SwapShared {
  static constexpr int kChunk = 4 * kWarpSize;  // the lines that a warp takes at a time

  int ranked_words, copy_words, counters, by_warp, size;

  PEACEABLE_INLINE SwapShared(const PlanView& plan, int copies, bool is_one_warp)
      : ranked_words((plan.move_count() + kChunk - 1) & -kChunk),
        copy_words(ranked_words + (ranked_words == plan.move_count() ? 1 : 0)),
        counters(copies * copy_words),
        by_warp(counters + kSwapCounters),
        size(is_one_warp ? counters : by_warp + kMaxBlockThreads / kWarpSize) {}
};

// A restart's arrays in global memory, by their offsets in units of SwapShared::ranked_words.
enum SwapScratch : int {
  kBonuses = 0,     // a SwapBonus for each line
  kQueenHints = 2,  // three halves of words for each line, and a spare one
  kLoneLists = 4,   // a list for each warp
  kFlipList = 5,
  kUncertainList = 6,
  kSwapScratchArrays = 7
};

}  // namespace peaceable
