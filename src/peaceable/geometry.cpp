#include "peaceable/geometry.hpp"

#include <cstdlib>

namespace peaceable {
namespace {

Strand grid_strand(Board board, int family, int line) {
  const int n = board.n;
  if (family == kRows) return {cell_at(board, line, 0), n};
  if (family == kColumns) return {cell_at(board, 0, line), n};
  const int from_middle = line - (n - 1);
  const int row = std::max(from_middle, 0);
  const int column = family == kDiagonals ? row - from_middle : line - row;
  return {cell_at(board, row, column), n - std::abs(from_middle)};
}

}  // namespace

Strand strand_of(Board board, int family, int line, int strand) {
  if (board.kind == Kind::kGrid) return grid_strand(board, family, line);
  // The triangles of a square lie on its diagonal or the one before, and its skew-diagonal or the one after.
  const int before = strand % 2;
  const int after = strand / 2;
  const int row = family == kRows ? line : 0;
  const Cell columns = {0, line, -line - before, line - after};
  const int column = columns[family];
  const int n = board.n;
  return {{row, modulo(column, n), modulo(row - column - before, n), modulo(row + column + after, n)}, n};
}

Armies score_line(const Colouring& colouring, int family, int line) {
  Armies score;
  const int own = colouring.lines[family][line];
  for_each_cell(colouring.board, family, line, [&](const Cell& cell) {
    int black_lines = -own;
    for (int g = 0; g < kFamilies; ++g) black_lines += colouring.lines[g][cell[g]];
    score.black += black_lines == 3 ? 1 : 0;
    score.white += black_lines == 0 ? 1 : 0;
  });
  return score;
}

Armies count_armies(const Colouring& colouring) {
  Armies armies;
  for (int row = 0; row < colouring.board.n; ++row) {
    const Armies score = score_line(colouring, kRows, row);
    if (colouring.lines[kRows][row] != 0) {
      armies.black += score.black;
    } else {
      armies.white += score.white;
    }
  }
  return armies;
}

Colouring colouring_around(const Placement& placement, Kind kind) {
  Colouring colouring(Board{kind, placement.n});
  for (int row = 0; row < placement.n; ++row) {
    for (int column = 0; column < placement.n; ++column) {
      if (placement.at(row, column) != Queen::kBlack) continue;
      const Cell cell = cell_at(colouring.board, row, column);
      for (int family = 0; family < kFamilies; ++family) colouring.lines[family][cell[family]] = 1;
    }
  }
  return colouring;
}

Colouring exchange_colours(Colouring colouring) {
  for (auto& family : colouring.lines) {
    for (uint8_t& colour : family) colour ^= 1U;
  }
  return colouring;
}

}  // namespace peaceable
