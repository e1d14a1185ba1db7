// Boards, colourings and placements as plain data.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace peaceable {

constexpr int kMaxSide = 4096;  // for constructing, verifying and drawing

// The limits of a general board: see Board::is_general.
constexpr int kMaxGeneralSide = 1024;
constexpr int kMaxGeneralCells = 250000;
constexpr int kMaxArmies = 26;

// A pattern (docs/stripes.md) is a torus of arcs, whose cells are triangles. kLines has a user's own lines.
enum class Surface { kTorus, kGrid, kPattern, kCylinder, kMoebius, kKlein, kProjective, kLines };
[[noreturn]] void unknown_surface();  // follows a switch that should have had a case for it

enum class Seam { kNone, kStraight, kTwisted };
struct Seams {
  Seam sides;  // joins the left edge to the right
  Seam ends;   // and the top to the bottom
};
Seams seams_of(Surface surface);

// A board less its size, as --board and --armies name it.
struct BoardKind {
  Surface surface;
  int modulus;  // of a pattern, and otherwise 1
  int armies = 2;
  uint32_t lines_id = 0;  // of kLines: see given_lines.hpp

  constexpr BoardKind(Surface of = Surface::kTorus, int pattern_modulus = 1)
      : surface(of), modulus(pattern_modulus) {}
  constexpr BoardKind with_armies(int count) const {
    BoardKind kind = *this;
    kind.armies = count;
    return kind;
  }
  constexpr bool is_pattern() const { return surface == Surface::kPattern; }
  // Whether even its squares are general boards.
  constexpr bool is_general() const { return armies != 2 || surface > Surface::kPattern; }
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

struct BoardSize {
  int rows;
  int columns;

  constexpr BoardSize(int side) : rows(side), columns(side) {}
  constexpr BoardSize(int height, int width) : rows(height), columns(width) {}
  auto operator<=>(const BoardSize&) const = default;
};

// A pattern's side is the number of arcs in a family, which its modulus divides. A user's own lines have one
// row of cells.
struct Board {
  Surface surface = Surface::kTorus;
  int modulus = 1;
  int armies = 2;
  uint32_t lines_id = 0;
  int rows = 1;
  int columns = 1;

  Board() = default;
  // A square cylinder has just the lines of the torus, and becomes one.
  Board(BoardKind kind, BoardSize size)
      : surface(kind.surface == Surface::kCylinder && size.rows == size.columns ? Surface::kTorus
                                                                                : kind.surface),
        modulus(kind.modulus),
        armies(kind.armies),
        lines_id(kind.lines_id),
        rows(size.rows),
        columns(size.columns) {}

  BoardKind kind() const {
    BoardKind kind = BoardKind(surface, modulus).with_armies(armies);
    kind.lines_id = lines_id;
    return kind;
  }
  BoardSize size() const { return {rows, columns}; }
  int cells() const { return (is_pattern() ? 4 : 1) * rows * columns; }
  bool is_pattern() const { return surface == Surface::kPattern; }
  bool is_square() const { return rows == columns && surface != Surface::kLines; }
  // Two armies on a square grid or torus, and patterns, have code of their own. Any other board is *general*:
  // it is known only by which cells lie on which lines (docs/boards.md).
  bool is_general() const { return kind().is_general() || rows != columns; }
  bool odd_torus() const { return surface == Surface::kTorus && !is_general() && rows % 2 == 1; }

  int side() const { return rows == columns ? rows : throw std::logic_error("the board is not square"); }
  // These two are not for general boards.
  int lines(int family) const;
  int all_lines() const { return 2 * (lines(kRows) + lines(kDiagonals)); }
  auto operator<=>(const Board&) const = default;
};

inline int Board::lines(int family) const {
  return surface == Surface::kGrid && family >= kDiagonals ? 2 * side() - 1 : side();
}

constexpr const char* kSquareCylinder =
    "a square cylinder has the same lines as the torus, so it is the torus";

void require_side(int n);  // throws InputError unless it is 1 to kMaxSide
// Throws InputError if there can be no such board, or if it is past the limits.
void require_board(Board board);
// Throws InputError for a general board. `what` is "--save", say.
void require_tuned(Board board, std::string_view what);

std::string kind_name(BoardKind kind);  // of its surface alone: "torus", "klein", "stripes-mod-17", "lines"
BoardKind parse_kind(std::string_view name);
std::string kind_title(BoardKind kind);  // "torus", "grid, 3 armies", "lines 5f0e21c4"
std::string size_name(Board board);      // "17" or "20x30"; of a user's own lines, the number of cells
std::string board_name(Board board);     // "torus 17", "grid 20x30, 3 armies"
// "torus-017", "grid-3-armies-020x030", "lines-5f0e21c4-064"
std::string board_stem(Board board);
std::optional<Board> board_of_stem(std::string_view stem);

struct Armies {
  int black = 0;
  int white = 0;

  int value() const { return std::min(black, white); }
  bool operator==(const Armies&) const = default;
};

// The queens of each army: black and white, or A, B, C and so on.
using ArmySizes = std::vector<int>;
inline int smallest(const ArmySizes& sizes) { return *std::min_element(sizes.begin(), sizes.end()); }

// Queens on any board, row by row: 0 is an empty cell, 1 a queen of army A or black, 2 one of B or white, and
// so on. A position need not be peaceful.
struct Position {
  Board board;
  std::vector<uint8_t> cells;

  explicit Position(Board shape) : board(shape), cells(shape.cells()) {}
  uint8_t& at(int row, int column) { return cells[static_cast<size_t>(row) * board.columns + column]; }
  uint8_t at(int row, int column) const { return cells[static_cast<size_t>(row) * board.columns + column]; }
  bool operator==(const Position&) const = default;
};
constexpr char letter_of(int army) { return army == 0 ? '.' : static_cast<char>('A' + army - 1); }

// A colour for every line: 1 is black, 0 is white. A general board has no families, and keeps its queens
// instead. There a line has the colour of the queens on it, and is left open if it has none.
struct Colouring {
  Board board;
  std::array<std::vector<uint8_t>, kFamilies> lines;
  std::vector<uint8_t> queens;  // as Position::cells

  Colouring() : Colouring(Board{}) {}
  explicit Colouring(Board shape);  // all white, or all open
  explicit Colouring(Position general) : board(general.board), queens(std::move(general.cells)) {}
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

// Between the two forms, for two armies on a square.
Position position_of(const Placement& placement, BoardKind kind);
Placement placement_of(const Position& position);

}  // namespace peaceable
