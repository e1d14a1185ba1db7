#include "peaceable/board/checker.hpp"

#include <fmt/format.h>

#include "peaceable/board/errors.hpp"

namespace peaceable {
namespace {

std::array<int, kFamilies> lines_through(Kind kind, int n, int r, int c) {
  if (kind == Kind::kGrid) return {r, c, r - c + n - 1, r + c};
  return {r, c, r >= c ? r - c : r - c + n, r + c < n ? r + c : r + c - n};
}

void require_well_formed(const Colouring& colouring) {
  const int n = colouring.board.n;
  if (n < 1 || n > kMaxSide || n % colouring.board.modulus() != 0)
    throw CheckError(fmt::format("a colouring has side {}", n));
  for (int family = 0; family < kFamilies; ++family) {
    const auto& colours = colouring.lines[family];
    const int expected = colouring.board.kind == Kind::kGrid && family >= kDiagonals ? 2 * n - 1 : n;
    if (std::ssize(colours) != expected || *std::max_element(colours.begin(), colours.end()) > 1) {
      throw CheckError(fmt::format("a colouring has malformed {}", kFamilyNames[family]));
    }
  }
}

Armies count_triangles(const Colouring& pattern) {
  const int m = pattern.board.n;
  const int d = pattern.board.modulus();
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

Verdict check(const Placement& placement, Kind kind) {
  const int n = placement.n;
  Verdict verdict;
  std::array<std::vector<std::optional<Square>>, kFamilies> black_on;
  for (auto& family : black_on) family.resize(2 * static_cast<size_t>(n));
  for (int r = 0; r < n; ++r) {
    for (int c = 0; c < n; ++c) {
      if (placement.at(r, c) != Queen::kBlack) continue;
      ++verdict.armies.black;
      const auto lines = lines_through(kind, n, r, c);
      for (int family = 0; family < kFamilies; ++family) black_on[family][lines[family]] = Square{r, c};
    }
  }
  for (int r = 0; r < n; ++r) {
    for (int c = 0; c < n; ++c) {
      if (placement.at(r, c) != Queen::kWhite) continue;
      ++verdict.armies.white;
      const auto lines = lines_through(kind, n, r, c);
      for (int family = 0; family < kFamilies && !verdict.attack; ++family) {
        if (const auto& black = black_on[family][lines[family]]) {
          verdict.attack = Attack{*black, Square{r, c}, family, lines[family]};
        }
      }
    }
  }
  return verdict;
}

Placement queens_of(const Colouring& colouring) {
  require_well_formed(colouring);
  const auto [kind, n] = colouring.board;
  if (is_pattern(kind)) throw InputError("a stripe pattern has triangles, not queens");
  Placement placement(n);
  for (int r = 0; r < n; ++r) {
    for (int c = 0; c < n; ++c) {
      const auto lines = lines_through(kind, n, r, c);
      int black_lines = 0;
      for (int family = 0; family < kFamilies; ++family)
        black_lines += colouring.lines[family][lines[family]];
      if (black_lines == kFamilies) placement.at(r, c) = Queen::kBlack;
      if (black_lines == 0) placement.at(r, c) = Queen::kWhite;
    }
  }
  return placement;
}

Armies recount(const Colouring& colouring) {
  require_well_formed(colouring);
  if (is_pattern(colouring.board.kind)) return count_triangles(colouring);
  const Verdict verdict = check(queens_of(colouring), colouring.board.kind);
  if (verdict.attack) throw CheckError(describe(*verdict.attack));
  return verdict.armies;
}

std::string describe(const Attack& attack) {
  return fmt::format("black ({}, {}) and white ({}, {}) share {} {}", attack.black.row, attack.black.column,
                     attack.white.row, attack.white.column, kLineNames[attack.family], attack.line);
}

}  // namespace peaceable
