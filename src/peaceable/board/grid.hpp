// The ordinary board: each slanted family has 2n − 1 lines, which end at the edges.
#pragma once

#include <cstdlib>

#include "peaceable/board/cell.hpp"

namespace peaceable {

struct GridGeometry {
  static constexpr int kStrandsPerLine = 1;

  static Cell cell_at(Board board, int row, int column) {
    return {row, column, row - column + board.side() - 1, row + column};
  }

  static Strand strand_of(Board board, int family, int line, int /*strand*/) {
    const int n = board.side();
    if (family == kRows) return {cell_at(board, line, 0), n};
    if (family == kColumns) return {cell_at(board, 0, line), n};
    const int from_middle = line - (n - 1);
    const int row = std::max(from_middle, 0);
    const int column = family == kDiagonals ? row - from_middle : line - row;
    return {cell_at(board, row, column), n - std::abs(from_middle)};
  }

  static int multiplied(Board board, int family, int line, int multiplier) {
    return multiplier == -1 ? board.lines(family) - 1 - line : line;
  }
};

}  // namespace peaceable
