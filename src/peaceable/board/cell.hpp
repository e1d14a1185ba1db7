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

inline int modulo(int64_t x, int n) { return static_cast<int>((x % n + n) % n); }

}  // namespace peaceable
