#include "peaceable/board/geometry.hpp"

#include <cstdlib>

namespace peaceable {
namespace {

// The loops along a row run on to a multiple of this, so that they are whole vectors.
constexpr int kRowChunk = 16;

// One strand of each line, laid out as on the grid with the diagonals reversed. The lines that a row crosses
// are then consecutive.
class RowCrossings {
 public:
  // It takes the lines of the family `left_out` for white.
  RowCrossings(const Colouring& colouring, int left_out, int strand)
      : board_(colouring.board),
        corner_(strand_of(board_, kRows, 0, strand).first),
        width_((board_.side() + kRowChunk - 1) / kRowChunk * kRowChunk) {
    for (int family = 0; family < kFamilies; ++family) {
      colours_[family].resize(places());
      const uint8_t* const from = colouring.lines[family].data();
      uint8_t* const to = colours_[family].data();
      if (family != left_out) for_each_place(family, [=](int place, int line) { to[place] = from[line]; });
    }
    // Cells past the end of a row count for neither army.
    std::fill(colours_[kColumns].begin() + board_.side(), colours_[kColumns].end(), kFamilies);
  }

  int places() const { return board_.side() + width_; }
  Cell first_places(int row) const { return {row, 0, board_.side() - 1 - row, row}; }

  template <class Visit>
  void for_each_place(int family, const Visit& visit) const {
    const int lines = board_.lines(family);
    const int places = family < kDiagonals ? board_.side() : 2 * board_.side() - 1;
    const int step = family == kDiagonals ? lines - 1 : 1;
    int line = modulo(corner_[family] + (family == kDiagonals ? board_.side() - 1 : 0), lines);
    for (int place = 0; place < places; ++place, line += line + step < lines ? step : step - lines)
      visit(place, line);
  }

  // Calls visit(column, black, white), with 1 if the cell's three lines are all of that colour.
  template <class Visit>
  void along(int row, const Visit& visit) const {
    const Cell first = first_places(row);
    const uint8_t own = colours_[kRows][row];
    const uint8_t* const column = colours_[kColumns].data();
    const uint8_t* const diagonal = &colours_[kDiagonals][first[kDiagonals]];
    const uint8_t* const skew = &colours_[kSkewDiagonals][row];
    for (int c = 0, width = width_; c < width; ++c) {
      const auto black_lines = static_cast<uint8_t>(own + column[c] + diagonal[c] + skew[c]);
      visit(c, static_cast<uint8_t>(black_lines == 3), static_cast<uint8_t>(black_lines == 0));
    }
  }

 private:
  Board board_;
  Cell corner_;
  int width_;
  std::array<std::vector<uint8_t>, kFamilies> colours_;
};

static_assert(kMaxSide <= UINT16_MAX, "a strand's counts have 16 bits");

void add_row_scores(const RowCrossings& crossings, std::vector<Armies>& scores) {
  for (int row = 0; row < std::ssize(scores); ++row) {
    uint16_t black = 0;
    uint16_t white = 0;
    crossings.along(row, [&](int /*column*/, uint8_t b, uint8_t w) {
      black += b;
      white += w;
    });
    scores[row].black += black;
    scores[row].white += white;
  }
}

void count_row(const RowCrossings& crossings, int row, uint16_t* __restrict black,
               uint16_t* __restrict white) {
  crossings.along(row, [=](int column, uint8_t b, uint8_t w) {
    black[column] += b;
    white[column] += w;
  });
}

// Adds what one strand of each line scores.
void add_strand_scores(const Colouring& colouring, int family, int strand, std::vector<Armies>& scores) {
  const RowCrossings crossings(colouring, family, strand);
  if (family == kRows) return add_row_scores(crossings, scores);
  std::vector<uint16_t> black(crossings.places());
  std::vector<uint16_t> white(crossings.places());
  for (int row = 0; row < colouring.board.side(); ++row) {
    const int first = crossings.first_places(row)[family];
    count_row(crossings, row, &black[first], &white[first]);
  }
  crossings.for_each_place(family, [&](int place, int line) {
    scores[line].black += black[place];
    scores[line].white += white[place];
  });
}

}  // namespace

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

Holders holders_of(const Colouring& colouring) {
  Holders holders;
  for (int family = 0; family < kFamilies; ++family) {
    for (size_t line = 0; const auto [black, white] : score_family(colouring, family)) {
      const bool is_black = colouring.lines[family][line++] != 0;
      holders[family].push_back((is_black ? black : white) == 0 ? Queen::kNone
                                : is_black                      ? Queen::kBlack
                                                                : Queen::kWhite);
    }
  }
  return holders;
}

Armies count_armies(const Colouring& colouring) {
  const std::vector<Armies> scores = score_family(colouring, kRows);
  Armies armies;
  for (int row = 0; row < colouring.board.side(); ++row) {
    const Armies score = scores[row];
    if (colouring.lines[kRows][row] != 0) {
      armies.black += score.black;
    } else {
      armies.white += score.white;
    }
  }
  return armies;
}

Colouring colouring_around(const Placement& placement, BoardKind kind) {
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
