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

// Counts the cells whose three lines are black, and white, in a form that the compiler vectorises.
void count_row(int n, uint8_t own, const uint8_t* column, const uint8_t* diagonal, const uint8_t* skew,
               uint16_t* __restrict black, uint16_t* __restrict white) {
  for (int c = 0; c < n; ++c) {
    const auto black_lines = static_cast<uint8_t>(own + column[c] + diagonal[c] + skew[c]);
    black[c] += static_cast<uint8_t>(black_lines == 3);
    white[c] += static_cast<uint8_t>(black_lines == 0);
  }
}

// Adds what one strand of each line scores.
void add_strand_scores(const Colouring& colouring, int family, int strand, std::vector<Armies>& scores) {
  // Laid out as on the grid, with the diagonals reversed, the lines that a row crosses are consecutive.
  const Board board = colouring.board;
  const int n = board.n;
  const Cell corner = strand_of(board, kRows, 0, strand).first;
  const auto line_at = [&](int g, int place) {
    return modulo(corner[g] + (g == kDiagonals ? n - 1 - place : place), board.lines(g));
  };
  std::array<std::vector<uint8_t>, kFamilies> others;
  for (int g = 0; g < kFamilies; ++g) {
    others[g].resize(2 * n - 1);
    for (int place = 0; g != family && place < 2 * n - 1; ++place)
      others[g][place] = colouring.lines[g][line_at(g, place)];
  }
  static_assert(kMaxSide <= UINT16_MAX);
  std::vector<uint16_t> black(2 * n - 1);
  std::vector<uint16_t> white(2 * n - 1);
  for (int row = 0; row < n; ++row) {
    const Cell first = {row, 0, n - 1 - row, row};
    const uint8_t own = others[kRows][row];
    const uint8_t* column = others[kColumns].data();
    const uint8_t* diagonal = &others[kDiagonals][first[kDiagonals]];
    const uint8_t* skew = &others[kSkewDiagonals][row];
    uint16_t* const b = family == kRows ? black.data() : &black[first[family]];
    uint16_t* const w = family == kRows ? white.data() : &white[first[family]];
    count_row(n, own, column, diagonal, skew, b, w);
    if (family != kRows) continue;
    scores[row].black += std::accumulate(b, b + n, uint16_t{0});
    scores[row].white += std::accumulate(w, w + n, uint16_t{0});
    std::fill_n(b, n, 0);
    std::fill_n(w, n, 0);
  }
  for (int place = 0; place < 2 * n - 1; ++place) {
    scores[line_at(family, place)].black += black[place];
    scores[line_at(family, place)].white += white[place];
  }
}

}  // namespace

Strand strand_of(Board board, int family, int line, int strand) {
  if (board.kind == Kind::kGrid) return grid_strand(board, family, line);
  // The triangles of a square lie on its diagonal or the one before, and its skew-diagonal or the one after.
  const int before = strand % 2 * board.modulus();
  const int after = strand / 2 * board.modulus();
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
  std::vector<Armies> scores(colouring.board.lines(family));
  for (int strand = 0; strand < strands_per_line(colouring.board); ++strand)
    add_strand_scores(colouring, family, strand, scores);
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
