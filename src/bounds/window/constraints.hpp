// What holds for a 3 × 3 window on every odd torus (docs/bounds.md).
//
// The window has the cells (x + ih, y + jh) for i and j from −1 to 1, with x, y and h uniform. A *state*
// colours its 16 lines, a bit for each; a set bit is white, which has sign −1. The *moment* of a set of lines
// is the mean of the product of their signs.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "peaceable/board/board.hpp"

namespace peaceable::window {

constexpr int kLines = 16;
constexpr int kStates = 1 << kLines;
constexpr int kCells = 9;
using LineMask = uint16_t;

// Line `offset` of a family is the one through (x, y), moved by offset · h.
struct Line {
  int family;
  int offset;
};

// The window's lines, in order of family and then of offset.
const std::array<Line, kLines>& lines();

// The window's black cells and its white cells.
Armies armies_in(uint32_t state);

// One line is independent of the rest, so the set's moment is its family's mean times the moment of the rest.
struct Independence {
  LineMask set;
  int line;

  LineMask rest() const { return set ^ 1U << line; }
  int family() const { return lines()[line].family; }
};

struct Constraints {
  std::vector<std::vector<LineMask>> classes;  // the sets of a class have the same moment
  std::vector<Independence> independences;

  // One for each set of each class, and then one for each independence.
  size_t multiplier_count() const;
};

// For sets of up to six lines. `factor` is a number besides 2 by which h may be scaled: any other is wrong,
// and is there for the tests.
Constraints make_constraints(int factor = 2);

}  // namespace peaceable::window
