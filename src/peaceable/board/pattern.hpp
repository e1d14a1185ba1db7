// A pattern (docs/stripes.md): a torus whose squares are each cut into four triangles.
#pragma once

#include "peaceable/board/cell.hpp"

namespace peaceable {

struct PatternGeometry {
  static constexpr int kStrandsPerLine = 4;  // one for each triangle of the squares that the line crosses

  static Cell cell_at(Board /*board*/, int /*row*/, int /*column*/) {
    throw std::logic_error("a row and a column do not name one triangle");
  }

  // The triangles of a square lie on its diagonal or the one before, and its skew-diagonal or the one after.
  static Strand strand_of(Board board, int family, int line, int strand) {
    const int before = strand % 2 * board.modulus;
    const int after = strand / 2 * board.modulus;
    const int row = family == kRows ? line : 0;
    const Cell columns = {0, line, -line - before, line - after};
    const int column = columns[family];
    const int n = board.side();
    return {{row, modulo(column, n), modulo(row - column - before, n), modulo(row + column + after, n)}, n};
  }

  static int multiplied(Board board, int /*family*/, int line, int multiplier) {
    return multiplier == -1 ? modulo(-board.modulus - line, board.side()) : line;
  }
};

}  // namespace peaceable
