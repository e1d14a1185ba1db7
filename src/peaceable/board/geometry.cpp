#include "peaceable/board/geometry.hpp"

#include <cstdlib>
#include <numeric>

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

std::vector<Armies> score_family(const Colouring& colouring, int family) {
  const Board board = colouring.board;
  std::vector<Armies> scores(board.lines(family));
  if (board.kind == Kind::kStripes) {
    for (int line = 0; line < board.n; ++line) scores[line] = score_line(colouring, family, line);
    return scores;
  }
  // Laid out as on the grid, with the diagonals reversed, the lines that a row crosses are consecutive.
  const int n = board.n;
  const auto line_at = [&](int g, int place) {
    return modulo(g != kDiagonals ? place : (board.kind == Kind::kGrid ? 2 * n - 2 : n - 1) - place,
                  board.lines(g));
  };
  std::array<std::vector<uint8_t>, kFamilies> others;
  for (int g = 0; g < kFamilies; ++g) {
    others[g].resize(2 * n - 1);
    for (int place = 0; g != family && place < 2 * n - 1; ++place)
      others[g][place] = colouring.lines[g][line_at(g, place)];
  }
  std::vector<int> black(2 * n - 1);
  std::vector<int> white(2 * n - 1);
  for (int row = 0; row < n; ++row) {
    const Cell first = {row, 0, n - 1 - row, row};
    const uint8_t own = others[kRows][row];
    const uint8_t* column = others[kColumns].data();
    const uint8_t* diagonal = &others[kDiagonals][first[kDiagonals]];
    const uint8_t* skew = &others[kSkewDiagonals][row];
    int* const b = family == kRows ? black.data() : &black[first[family]];
    int* const w = family == kRows ? white.data() : &white[first[family]];
    for (int c = 0; c < n; ++c) {
      const auto black_lines = static_cast<uint8_t>(own + column[c] + diagonal[c] + skew[c]);
      b[c] += black_lines == 3 ? 1 : 0;
      w[c] += black_lines == 0 ? 1 : 0;
    }
    if (family != kRows) continue;
    scores[row] = {std::accumulate(b, b + n, 0), std::accumulate(w, w + n, 0)};
    std::fill_n(b, n, 0);
    std::fill_n(w, n, 0);
  }
  for (int place = 0; place < 2 * n - 1; ++place) {
    scores[line_at(family, place)].black += black[place];
    scores[line_at(family, place)].white += white[place];
  }
  return scores;
}

Armies count_armies(const Colouring& colouring) {
  const std::vector<Armies> scores = score_family(colouring, kRows);
  Armies armies;
  for (int row = 0; row < colouring.board.n; ++row) {
    const Armies score = scores[row];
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
