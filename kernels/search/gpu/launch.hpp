// What a kernel is given, and what it leaves behind.
#pragma once

#include "kernels/device/bits.hpp"
#include "kernels/search/general_plan.hpp"
#include "kernels/search/gpu/lane_plan.hpp"
#include "kernels/search/plan.hpp"
#include "kernels/search/swap_plan.hpp"

namespace peaceable {

// A restart between launches, and at its end. Its colourings are in Launch::colourings.
struct alignas(16) RestartState {
  int32_t sum;         // B + W
  int32_t difference;  // B − W
  int32_t best_value;
  int32_t steps : 31;  // passes or swap steps done
  uint32_t finished : 1;
};

// Each slot has room for three packed colourings. A warp of AnnealLanes keeps planes in its slots' current
// and spare ones. GeneralLanes has only the best, and its state behind those.
enum SavedColouring : int { kBest, kCurrent, kSpare, kSavedColourings };

// One job's share of a launch. Slot i takes restart first_restart + i from step `first_step` up to
// `last_step`. A step of annealing is a pass, and a restart of swap search is one step, but for a general
// board.
struct Launch {
  PlanView plan;
  union {
    LaneTables lanes;       // for AnnealLanes
    SwapTables swap;        // for SwapBlock
    GeneralTables general;  // for GeneralLanes
  };
  uint64_t first_restart;
  int slots;
  int first_step;
  int last_step;
  RestartState* states;
  uint32_t* colourings;

  PEACEABLE_INLINE uint32_t* saved(int slot, SavedColouring which) const {
    return colourings + static_cast<size_t>(which * slots + slot) * plan.colouring_words;
  }

  // The wide variants of AnnealLanes have room for their views behind the colourings.
  PEACEABLE_INLINE int view_words() const { return 2 * wide_view_words(plan.n, plan.strands_per_move); }
  PEACEABLE_INLINE uint32_t* views(int slot) const {
    return saved(0, kSavedColourings) + static_cast<size_t>(slot) * view_words();
  }
};

// A kernel's one argument. Row y of the grid runs jobs[y], and blocks past its slots do nothing.
constexpr int kMaxLaunchJobs = 19;
struct Launches {
  Launch jobs[kMaxLaunchJobs];  // NOLINT(modernize-avoid-c-arrays): read on the device
};
static_assert(sizeof(Launches) <= 4096, "the limit on a kernel's arguments");

}  // namespace peaceable
