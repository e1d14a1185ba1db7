// Cells and runs of cells, in the line numbering of the searches and constructions.
#pragma once

#include "peaceable/board/board.hpp"

namespace peaceable {

// A cell, named by its line in each family.
using Cell = std::array<int, kFamilies>;

// A run of cells along a line.
struct Strand {
  Cell first;
  int length;
};

inline int modulo(int64_t x, int n) {
  if (x <= -n || x >= n) x %= n;  // seldom, and a division is slow
  return static_cast<int>(x < 0 ? x + n : x);
}

}  // namespace peaceable
