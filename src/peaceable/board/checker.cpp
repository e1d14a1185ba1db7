#include "peaceable/board/checker.hpp"

#include <fmt/format.h>

#include <cstring>

#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

std::array<int, kFamilies> lines_through(BoardKind kind, int n, int r, int c) {
  switch (kind.surface) {
    case Surface::kGrid: return {r, c, r - c + n - 1, r + c};
    case Surface::kTorus: return {r, c, r >= c ? r - c : r - c + n, r + c < n ? r + c : r + c - n};
    case Surface::kPattern: throw InputError("a stripe pattern has triangles, not queens");
    default: break;
  }
  unknown_surface();
}

// Loops along a row run on over empty cells to a multiple of 16, so that they are whole vectors.
int padded(int n) { return (std::max(n, 1) + 15) & -16; }

// A byte for each line.
using LineMarks = std::array<std::vector<uint8_t>, kFamilies>;

// The marks of the lines as a row meets them: cell (r, c) is on the lines at places r, c, n − 1 − r + c and
// r + c. So the compiler can vectorise a loop along a row. A torus has most slanted lines in two places.
struct Unrolled {
  LineMarks marks;

  explicit Unrolled(int n) { marks.fill(std::vector<uint8_t>(n + padded(n))); }

  // Calls visit(family, line, its mark) for every place.
  template <class Visit>
  void for_each_place(BoardKind kind, int n, const Visit& visit) {
    for (int r = 0; r < n; ++r) {
      for (const int c : {0, n - 1}) {
        const auto lines = lines_through(kind, n, r, c);
        visit(kDiagonals, lines[kDiagonals], marks[kDiagonals][n - 1 - r + c]);
        visit(kSkewDiagonals, lines[kSkewDiagonals], marks[kSkewDiagonals][r + c]);
      }
      visit(kRows, r, marks[kRows][r]);
      visit(kColumns, r, marks[kColumns][r]);
    }
  }

  // By column, how many of the four lines through each cell of a row are marked.
  void count_along(int n, int r, uint8_t* __restrict counts) const {
    const uint8_t row = marks[kRows][r];
    const uint8_t* const columns = marks[kColumns].data();
    const uint8_t* const diagonals = &marks[kDiagonals][n - 1 - r];
    const uint8_t* const skews = &marks[kSkewDiagonals][r];
    for (int c = 0; c < padded(n); ++c) counts[c] = row + columns[c] + diagonals[c] + skews[c];
  }
};

Unrolled unroll(const LineMarks& by_line, BoardKind kind, int n) {
  Unrolled unrolled(n);
  unrolled.for_each_place(kind, n,
                          [&](int family, int line, uint8_t& mark) { mark = by_line[family][line]; });
  return unrolled;
}

// Marks the lines of a row's black queens, and returns how many those are.
int mark_black(int n, const Queen* row, uint8_t* __restrict columns, uint8_t* __restrict diagonals,
               uint8_t* __restrict skews) {
  uint16_t queens = 0;
  for (int c = 0; c < padded(n); ++c) {
    const uint8_t is_black = row[c] == Queen::kBlack ? 1 : 0;
    columns[c] |= is_black;
    diagonals[c] |= is_black;
    skews[c] |= is_black;
    queens += is_black;
  }
  return queens;
}

// On a white queen, by the last black one of the first family that has any.
std::optional<Attack> attack_on(const Placement& placement, BoardKind kind, Square white) {
  const int n = placement.n;
  const auto lines = lines_through(kind, n, white.row, white.column);
  for (int family = 0; family < kFamilies; ++family) {
    for (int r = n - 1; r >= 0; --r) {
      for (int c = n - 1; c >= 0; --c) {
        if (placement.at(r, c) == Queen::kBlack && lines_through(kind, n, r, c)[family] == lines[family])
          return Attack{{r, c}, white, family, lines[family]};
      }
    }
  }
  return std::nullopt;
}

void require_well_formed(const Colouring& colouring) {
  const int n = colouring.board.side();
  if (n < 1 || n > kMaxSide || n % colouring.board.modulus != 0)
    throw CheckError(fmt::format("a colouring has side {}", n));
  for (int family = 0; family < kFamilies; ++family) {
    const auto& colours = colouring.lines[family];
    const int expected = colouring.board.surface == Surface::kGrid && family >= kDiagonals ? 2 * n - 1 : n;
    if (std::ssize(colours) != expected || *std::max_element(colours.begin(), colours.end()) > 1) {
      throw CheckError(fmt::format("a colouring has malformed {}", kFamilyNames[family]));
    }
  }
}

Armies count_triangles(const Colouring& pattern) {
  const int m = pattern.board.side();
  const int d = pattern.board.modulus;
  const auto& [rows, columns, diagonals, skews] = pattern.lines;
  Armies armies;
  for (int i = 0; i < m; ++i) {
    for (int j = 0; j < m; ++j) {
      if (rows[i] != columns[j]) continue;
      const int black_diagonals = diagonals[(i - j - d + 2 * m) % m] + diagonals[(i - j + m) % m];
      const int black_skews = skews[(i + j) % m] + skews[(i + j + d) % m];
      if (rows[i] == 1) {
        armies.black += black_diagonals * black_skews;
      } else {
        armies.white += (2 - black_diagonals) * (2 - black_skews);
      }
    }
  }
  return armies;
}

}  // namespace

Verdict check(const Placement& placement, BoardKind kind) {
  const int n = placement.n;
  if (kind.is_general()) return check(position_of(placement, kind));
  Verdict verdict;
  std::vector<Queen> cells(padded(n), Queen::kNone);
  const auto padded_row = [&](int r) {
    std::memcpy(cells.data(), &placement.cells[static_cast<size_t>(r) * n], static_cast<uint16_t>(n));
    return cells.data();
  };
  Unrolled met(n);
  auto& [rows, columns, diagonals, skews] = met.marks;
  for (int r = 0; r < n; ++r) {
    const int queens = mark_black(n, padded_row(r), columns.data(), &diagonals[n - 1 - r], &skews[r]);
    rows[r] = queens > 0 ? 1 : 0;
    verdict.armies.black += queens;
  }
  LineMarks has_black = Unrolled(n).marks;
  met.for_each_place(kind, n, [&](int family, int line, uint8_t mark) { has_black[family][line] |= mark; });

  const Unrolled black_lines = unroll(has_black, kind, n);
  std::vector<uint8_t> attackers(padded(n));
  for (int r = 0; r < n; ++r) {
    black_lines.count_along(n, r, attackers.data());
    const Queen* const row = padded_row(r);
    uint16_t queens = 0;
    uint8_t attacks = 0;
    for (int c = 0; c < padded(n); ++c) {
      const uint8_t is_white = row[c] == Queen::kWhite ? 1 : 0;
      queens += is_white;
      attacks |= -is_white & attackers[c];
    }
    verdict.armies.white += queens;
    for (int c = 0; attacks != 0 && !verdict.attack; ++c) {
      if (row[c] == Queen::kWhite && attackers[c] != 0)
        verdict.attack = attack_on(placement, kind, {r, c}).value();
    }
  }
  verdict.sizes = {verdict.armies.black, verdict.armies.white};
  return verdict;
}

Placement queens_of(const Colouring& colouring) {
  require_tuned(colouring.board, "queens_of");
  require_well_formed(colouring);
  const BoardKind kind = colouring.board.kind();
  const int n = colouring.board.side();
  Placement placement(n);
  const Unrolled colours = unroll(colouring.lines, kind, n);
  std::vector<uint8_t> black_lines(padded(n));
  std::vector<Queen> row(padded(n));
  for (int r = 0; r < n; ++r) {
    colours.count_along(n, r, black_lines.data());
    std::ranges::transform(black_lines, row.begin(), [](uint8_t black) {
      return black == kFamilies ? Queen::kBlack : black == 0 ? Queen::kWhite : Queen::kNone;
    });
    std::memcpy(&placement.at(r, 0), row.data(), static_cast<uint16_t>(n));
  }
  return placement;
}

Position position_of(const Colouring& colouring) {
  if (!colouring.board.is_general()) return position_of(queens_of(colouring), colouring.board.kind());
  Position position(colouring.board);
  position.cells = colouring.queens;
  return position;
}

ArmySizes army_sizes(const Colouring& colouring) {
  const Board board = colouring.board;
  if (board.is_pattern()) {
    require_well_formed(colouring);
    const auto [black, white] = count_triangles(colouring);
    return {black, white};
  }
  Verdict verdict =
      board.is_general() ? check(position_of(colouring)) : check(queens_of(colouring), board.kind());
  if (verdict.attack) throw CheckError(describe(*verdict.attack));
  return std::move(verdict.sizes);
}

Armies recount(const Colouring& colouring) {
  const ArmySizes sizes = army_sizes(colouring);
  return {sizes[0], sizes[1]};
}

std::string describe(const Attack& attack) {
  const auto queen = [&](int which, const char* colour, Square square) {
    const std::string army = attack.letters[which] == 0 ? colour : std::string(1, attack.letters[which]);
    return attack.family == kNoNumber ? fmt::format("{} on cell {}", army, square.column)
                                      : fmt::format("{} ({}, {})", army, square.row, square.column);
  };
  const std::string line = attack.family == kNoNumber ? "a line"
                           : attack.line == kNoNumber
                               ? fmt::format("a {}", kLineNames[attack.family])
                               : fmt::format("{} {}", kLineNames[attack.family], attack.line);
  return fmt::format("{} and {} share {}", queen(0, "black", attack.black), queen(1, "white", attack.white),
                     line);
}

}  // namespace peaceable
