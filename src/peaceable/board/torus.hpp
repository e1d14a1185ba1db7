// The torus: every line has n cells, and wraps round.
#pragma once

#include "peaceable/board/cell.hpp"

namespace peaceable {

struct TorusGeometry {
  static constexpr int kStrandsPerLine = 1;

  static Cell cell_at(Board board, int row, int column) {
    return {row, column, modulo(row - column, board.side()), modulo(row + column, board.side())};
  }

  static Strand strand_of(Board board, int family, int line, int /*strand*/) {
    const Cell columns = {0, line, -line, line};
    return {cell_at(board, family == kRows ? line : 0, modulo(columns[family], board.side())), board.side()};
  }

  static int multiplied(Board board, int /*family*/, int line, int multiplier) {
    return modulo(int64_t{line} * multiplier, board.side());
  }
};

}  // namespace peaceable
