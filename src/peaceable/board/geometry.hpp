// The line numbering of the searches and constructions. The checker has its own, on purpose.
#pragma once

#include <array>

#include "peaceable/board/grid.hpp"
#include "peaceable/board/pattern.hpp"
#include "peaceable/board/torus.hpp"

namespace peaceable {

// Returns visit(the geometry of the board's surface).
template <class Visit>
auto with_geometry(Board board, const Visit& visit) {
  switch (board.surface) {
    case Surface::kTorus: return visit(TorusGeometry());
    case Surface::kGrid: return visit(GridGeometry());
    case Surface::kPattern: return visit(PatternGeometry());
    default: break;
  }
  unknown_surface();
}

inline Cell cell_at(Board board, int row, int column) {
  return with_geometry(board, [&](auto geometry) { return geometry.cell_at(board, row, column); });
}

// The line of each family through (r, c) is a·r + b·c, but for a constant.
constexpr std::array<std::array<int, 2>, kFamilies> kLineForms = {{{1, 0}, {0, 1}, {1, -1}, {1, 1}}};

// From one cell of a line of family f to the next, the line of family g moves by kStep[f][g].
constexpr std::array<Cell, kFamilies> kStep = {{{0, 1, -1, 1}, {1, 0, 1, 1}, {1, 1, 0, 2}, {1, -1, 2, 0}}};

inline int strands_per_line(Board board) {
  return with_geometry(board, [](auto geometry) { return decltype(geometry)::kStrandsPerLine; });
}

inline Strand strand_of(Board board, int family, int line, int strand) {
  return with_geometry(board, [&](auto geometry) { return geometry.strand_of(board, family, line, strand); });
}

template <class Visit>
void for_each_cell(Board board, int family, int line, Visit&& visit) {
  for (int strand = 0; strand < strands_per_line(board); ++strand) {
    auto [cell, length] = strand_of(board, family, line, strand);
    Cell period;
    for (int g = 0; g < kFamilies; ++g) period[g] = board.lines(g);
    // Between two places where a family wraps round, every line number just moves by its step.
    for (int left = length; left > 0;) {
      int run = left;
      for (int g = 0; g < kFamilies; ++g) {
        const int step = kStep[family][g];
        if (step != 0)
          run = std::min(run, step < 0 ? cell[g] + 1 : (period[g] - cell[g] + step - 1) >> (step - 1));
      }
      for (left -= run; run > 0; --run) {
        visit(cell);
        for (int g = 0; g < kFamilies; ++g) cell[g] += kStep[family][g];
      }
      for (int g = 0; g < kFamilies; ++g) cell[g] = modulo(cell[g], period[g]);
    }
  }
}

// The cells of a line whose other three lines are all black, and all white.
Armies score_line(const Colouring& colouring, int family, int line);
std::vector<Armies> score_family(const Colouring& colouring, int family);  // every line, many times as fast
// By family and line: the army that has queens on it, if any.
using Holders = std::array<std::vector<Queen>, kFamilies>;
Holders holders_of(const Colouring& colouring);
Armies count_armies(const Colouring& colouring);

// The colouring whose black lines are those with a black queen. It contains a peaceful placement.
Colouring colouring_around(const Placement& placement, BoardKind kind);
Colouring exchange_colours(Colouring colouring);

}  // namespace peaceable
