// The line numbering of the searches and constructions. The checker has its own, on purpose.
#pragma once

#include <array>

#include "peaceable/board/board.hpp"

namespace peaceable {

// A cell, named by its line in each family.
using Cell = std::array<int, kFamilies>;

inline int modulo(int64_t x, int n) { return static_cast<int>((x % n + n) % n); }

inline Cell cell_at(Board board, int row, int column) {
  if (board.kind == Kind::kGrid) return {row, column, row - column + board.n - 1, row + column};
  return {row, column, modulo(row - column, board.n), modulo(row + column, board.n)};
}

// From one cell of a line of family f to the next, the line of family g moves by kStep[f][g].
constexpr std::array<Cell, kFamilies> kStep = {{{0, 1, -1, 1}, {1, 0, 1, 1}, {1, 1, 0, 2}, {1, -1, 2, 0}}};

// A run of cells along a line. A line of a board is one strand. A stripe is four: one for each
// triangle of the squares that it crosses.
struct Strand {
  Cell first;
  int length;
};

inline int strands_per_line(Board board) { return is_pattern(board.kind) ? 4 : 1; }
Strand strand_of(Board board, int family, int line, int strand);

template <class Visit>
void for_each_cell(Board board, int family, int line, Visit&& visit) {
  for (int strand = 0; strand < strands_per_line(board); ++strand) {
    auto [cell, length] = strand_of(board, family, line, strand);
    Cell step;
    Cell period;
    for (int g = 0; g < kFamilies; ++g) {
      period[g] = board.lines(g);
      step[g] = modulo(kStep[family][g], period[g]);
    }
    for (int i = 0; i < length; ++i) {
      visit(cell);
      for (int g = 0; g < kFamilies; ++g)
        cell[g] += step[g] - (cell[g] + step[g] < period[g] ? 0 : period[g]);
    }
  }
}

// The cells of a line whose other three lines are all black, and all white.
Armies score_line(const Colouring& colouring, int family, int line);
std::vector<Armies> score_family(const Colouring& colouring, int family);  // every line, many times as fast
Armies count_armies(const Colouring& colouring);

// The colouring whose black lines are those with a black queen. It contains a peaceful placement.
Colouring colouring_around(const Placement& placement, Kind kind);
Colouring exchange_colours(Colouring colouring);

}  // namespace peaceable
