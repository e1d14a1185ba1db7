// Boards, colourings and placements as plain data.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace peaceable {

constexpr int kMaxSide = 4096;  // for constructing, verifying and drawing

// Stripes are the patterns of modulus 1 (docs/stripes.md). The values after them are those of each greater
// modulus.
enum class Kind { kTorus, kGrid, kStripes };

constexpr bool is_pattern(Kind kind) { return kind >= Kind::kStripes; }
constexpr Kind pattern_kind(int modulus) {
  return static_cast<Kind>(static_cast<int>(Kind::kStripes) + modulus - 1);
}

enum Family : int { kRows, kColumns, kDiagonals, kSkewDiagonals };
constexpr int kFamilies = 4;
constexpr std::array<const char*, kFamilies> kFamilyNames = {"rows", "columns", "diagonals",
                                                             "skew_diagonals"};
constexpr std::array<const char*, kFamilies> kLineNames = {"row", "column", "diagonal", "skew-diagonal"};

// For a pattern, n is the number of arcs in a family, which its modulus divides, and a "cell" is one of the
// 4n² triangles.
struct Board {
  Kind kind = Kind::kTorus;
  int n = 1;

  int lines(int family) const { return kind == Kind::kGrid && family >= kDiagonals ? 2 * n - 1 : n; }
  int cells() const { return (is_pattern(kind) ? 4 : 1) * n * n; }
  int modulus() const {
    return is_pattern(kind) ? static_cast<int>(kind) - static_cast<int>(Kind::kStripes) + 1 : 1;
  }
  bool odd_torus() const { return kind == Kind::kTorus && n % 2 == 1; }
  auto operator<=>(const Board&) const = default;
};

void require_side(int n);              // throws InputError unless it is 1 to kMaxSide
void require_whole_arcs(Board board);  // throws InputError unless its modulus divides its size

std::string kind_name(Kind kind);  // "torus", "grid", "stripes", "stripes-mod-17"
Kind parse_kind(std::string_view name);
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
