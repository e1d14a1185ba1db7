// The CPU's tables for swap search, which make a flip three runs of vector instructions.
//
// The colours are written out again in *views*: each family forwards, backwards, at every second line, or
// with a gap after each line. So as the lines of one family cross a flipped line in order, the other two
// lines through those cells are consecutive places of two views. The first places are the lines themselves.
#pragma once

#include "kernels/search/swap_plan.hpp"

namespace peaceable {

struct SwapViews {
  // `lanes` is the length of a vector.
  SwapViews(Board board, int lanes);

  // Whole vectors of crossing lines, and where their cells' other two lines start in the views.
  struct Run {
    int first_line, length;
    int one, other;
  };

  SwapPlan plan;
  int places = 0;
  int runs_per_line = 0;  // the unused ones have length 0
  std::vector<Run> runs;
  int places_per_line = 0;  // a line with fewer has one repeated
  std::vector<int> places_of_lines;
};

}  // namespace peaceable
