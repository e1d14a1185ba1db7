// One thread's walk along the lines of a pass, in the lane kernel (anneal_lanes.hpp).
#pragma once

#include "kernels/search/gpu/lane_views.hpp"

namespace peaceable {

// A *rank* is kRankScale · (twice the value − slack), plus how many lines ago that was reached. So one
// maximum finds the best value and the first line to reach it.
constexpr int kRankScale = 512;

// What a pass holds fixed, and the armies in the form that makes a test shortest. For a flip that adds b to B
// and t to B − W, PEACEABLE_MOVE_LOSS is t · (lean + weight · t) − 2 · slack · b.
struct LaneWalk {
  int slack;
  uint32_t heat;  // scaled as the planes' `accepts` needs it
  int shift;
  int lean;  // 2(B − W) + slack
  int black;
  int best_rank;

  // Whether the line flips. One that leads no orbit has weight 0: it changes nothing, and nothing reads it.
  template <bool kSettling, class Planes>
  PEACEABLE_INLINE bool test(LaneScore score, bool is_black, int weight, uint32_t noise) {
    const int won = is_black ? -score.black : score.black;
    const int tilt = is_black ? -score.either : score.either;
    const int halfway = multiply_add(weight, tilt, lean);
    const bool flips = Planes::accepts(*this, tilt, halfway, won, noise);
    if (flips) lean = multiply_add(weight, tilt, halfway);
    if (kSettling && flips) black = multiply_add(weight, won, black);
    return flips;
  }

  // Twice the value is 2B − max(2(B − W), 0).
  PEACEABLE_INLINE void note_rank(int lines_into_chunk) {
    const int rank = multiply_add(lean > slack ? lean : slack, -kRankScale,
                                  multiply_add(black, 2 * kRankScale, -lines_into_chunk));
    best_rank = rank > best_rank ? rank : best_rank;
  }

  PEACEABLE_INLINE int lines_since_record() const { return best_rank & (kRankScale - 1); }
  PEACEABLE_INLINE void restart_line_count() { best_rank &= ~(kRankScale - 1); }
};

}  // namespace peaceable
