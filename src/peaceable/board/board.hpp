// Boards, colourings and placements as plain data.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace peaceable {

constexpr int kMaxSide = 4096;  // for constructing, verifying and drawing

// Code that treats surfaces differently does so in a `switch` with no default, so that a new one is an error
// until each has a case for it. A pattern (docs/stripes.md) is a torus of arcs, whose cells are triangles.
enum class Surface { kTorus, kGrid, kPattern };

[[noreturn]] void unknown_surface();  // follows each such switch

// A board less its size, as --board names it.
struct BoardKind {
  Surface surface;
  int modulus;  // of a pattern, and otherwise 1

  constexpr BoardKind(Surface of = Surface::kTorus, int pattern_modulus = 1)
      : surface(of), modulus(pattern_modulus) {}

  constexpr bool is_pattern() const { return surface == Surface::kPattern; }
  auto operator<=>(const BoardKind&) const = default;
};

constexpr BoardKind pattern_kind(int modulus) { return {Surface::kPattern, modulus}; }
constexpr BoardKind kStripeKind = pattern_kind(1);

enum Family : int { kRows, kColumns, kDiagonals, kSkewDiagonals };
constexpr int kFamilies = 4;
constexpr std::array<const char*, kFamilies> kFamilyNames = {"rows", "columns", "diagonals",
                                                             "skew_diagonals"};
constexpr std::array<const char*, kFamilies> kLineNames = {"row", "column", "diagonal", "skew-diagonal"};

struct LineName {
  int family;
  int number;

  bool operator==(const LineName&) const = default;
};

// A pattern's side is the number of arcs in a family, which its modulus divides.
struct Board {
  Surface surface = Surface::kTorus;
  int modulus = 1;
  int rows = 1;
  int columns = 1;

  Board() = default;
  Board(BoardKind kind, int side) : surface(kind.surface), modulus(kind.modulus), rows(side), columns(side) {}

  BoardKind kind() const { return {surface, modulus}; }
  int side() const { return rows == columns ? rows : throw std::logic_error("the board is not square"); }
  int lines(int family) const;
  int all_lines() const { return 2 * (lines(kRows) + lines(kDiagonals)); }
  int cells() const { return (is_pattern() ? 4 : 1) * rows * columns; }
  bool is_pattern() const { return surface == Surface::kPattern; }
  bool odd_torus() const { return surface == Surface::kTorus && side() % 2 == 1; }
  auto operator<=>(const Board&) const = default;
};

inline int Board::lines(int family) const {
  switch (surface) {
    case Surface::kTorus:
    case Surface::kPattern: return side();
    case Surface::kGrid: return family >= kDiagonals ? 2 * side() - 1 : side();
  }
  unknown_surface();
}

void require_side(int n);              // throws InputError unless it is 1 to kMaxSide
void require_whole_arcs(Board board);  // throws InputError unless its modulus divides its size

std::string kind_name(BoardKind kind);  // "torus", "grid", "stripes", "stripes-mod-17"
BoardKind parse_kind(std::string_view name);
std::string board_name(Board board);  // "torus 17"

struct Armies {
  int black = 0;
  int white = 0;

  int value() const { return std::min(black, white); }
  bool operator==(const Armies&) const = default;
};

// A colour for every line: 1 is black, 0 is white.
struct Colouring {
  Board board;
  std::array<std::vector<uint8_t>, kFamilies> lines;

  Colouring() : Colouring(Board{}) {}
  explicit Colouring(Board shape);  // all white
  bool operator==(const Colouring&) const = default;
};

enum class Queen : char { kNone = '.', kBlack = 'B', kWhite = 'W' };

constexpr Queen opponent(Queen army) {
  return army == Queen::kNone ? army : army == Queen::kBlack ? Queen::kWhite : Queen::kBlack;
}

// Queens as drawn, row by row. A placement need not be peaceful.
struct Placement {
  int n = 0;
  std::vector<Queen> cells;

  Placement() = default;
  explicit Placement(int side) : n(side), cells(static_cast<size_t>(side) * side, Queen::kNone) {}
  Queen& at(int row, int column) { return cells[static_cast<size_t>(row) * n + column]; }
  Queen at(int row, int column) const { return cells[static_cast<size_t>(row) * n + column]; }
  bool operator==(const Placement&) const = default;
};

}  // namespace peaceable
