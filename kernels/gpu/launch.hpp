// What a kernel is given, and what it leaves behind.
#pragma once

#include "kernels/plan.hpp"

namespace peaceable {

constexpr int kWarpSize = 32;
constexpr int kMaxBlockThreads = 256;

// A restart between launches, and at its end. Its colourings are in Launch::colourings.
struct alignas(16) RestartState {
  int32_t sum;         // B + W
  int32_t difference;  // B − W
  int32_t best_value;
  int32_t steps : 31;  // passes or swap steps done
  uint32_t finished : 1;
};

// The packed colourings of a restart, in this order. Only swap has a landmark.
enum SavedColouring : int { kBest, kCurrent, kLandmark, kSavedColourings };

// Block i takes restart first_restart + i from step `first_step` up to `last_step`.
struct Launch {
  PlanView plan;
  uint64_t first_restart;
  int first_step;
  int last_step;
  RestartState* states;
  uint32_t* colourings;

  PEACEABLE_INLINE uint32_t* saved(int block, SavedColouring which) const {
    return colourings + static_cast<size_t>(block * kSavedColourings + which) * plan.colouring_words;
  }
};

}  // namespace peaceable
