// A board is known by which army holds each line, and by the few cells that are safe and yet empty. Each
// linear map is tried in turn. A translation only rotates the families, so the best one follows from their
// least rotations.
#include "peaceable/board/equivalence.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "peaceable/board/geometry.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

using Matrix = std::array<int, 4>;

Matrix product(const Matrix& a, const Matrix& b, int n) {
  return {modulo(a[0] * b[0] + a[1] * b[2], n), modulo(a[0] * b[1] + a[1] * b[3], n),
          modulo(a[2] * b[0] + a[3] * b[2], n), modulo(a[2] * b[1] + a[3] * b[3], n)};
}

Square mapped(const CellMap& map, Square cell, int n) {
  const auto& [m, shift, exchanges] = map;
  return {modulo(m[0] * cell.row + m[1] * cell.column + shift.row, n),
          modulo(m[2] * cell.row + m[3] * cell.column + shift.column, n)};
}

// First b, and then a.
CellMap after(const CellMap& a, const CellMap& b, int n) {
  return {product(a.matrix, b.matrix, n), mapped(a, b.shift, n), a.exchanges_colours != b.exchanges_colours};
}

CellMap inverse(const CellMap& map, int n) {
  const auto [a, b, c, d] = map.matrix;
  const int determinant = modulo(a * d - b * c, n);
  int unit = 1;
  while ((unit * determinant - 1) % n != 0) ++unit;
  CellMap result = {product({unit, 0, 0, unit}, {d, -b, -c, a}, n), {0, 0}, map.exchanges_colours};
  result.shift = mapped(result, {-map.shift.row, -map.shift.column}, n);
  return result;
}

CellMap translation(Square by) { return {{1, 0, 0, 1}, by, false}; }

bool wraps(Board board) {
  require_tuned(board, "symmetry");
  if (board.is_pattern())
    throw InputError("a pattern has triangles, not queens, so it has no symmetry group here");
  return board.surface == Surface::kTorus;
}

// With the units they make all the linear maps. An odd torus also has the eighth of a turn.
std::vector<Matrix> turns_and_mirrors(Board board) {
  std::vector<Matrix> matrices = {{1, 0, 0, 1}, {1, 0, 0, -1}, {0, 1, 1, 0}, {0, -1, 1, 0}};
  if (board.odd_torus())
    matrices.insert(matrices.end(), {{1, -1, 1, 1}, {1, 1, 1, -1}, {1, 1, -1, 1}, {-1, 1, 1, 1}});
  return matrices;
}

// A family of a board's image, from the line that makes it least.
struct LeastRotation {
  std::string holders;
  int first = 0;
  int period = 0;

  LeastRotation(std::string text, bool rotates)
      : holders(std::move(text)), period(static_cast<int>(holders.size())) {
    if (!rotates) return;
    const int n = period;
    const std::string twice = holders + holders;
    // Two starts race, and the loser skips what they had in common.
    int rival = 1;
    for (int common = 0; rival < n; common = 0) {
      while (common < n && twice[first + common] == twice[rival + common]) ++common;
      if (common == n) break;
      if (twice[first + common] < twice[rival + common]) {
        rival += common + 1;
      } else {
        first = std::max(first + common + 1, rival);
        rival = first + 1;
      }
    }
    period = rival < n ? std::gcd(rival - first, n) : n;
    holders = twice.substr(first, n);
  }
};

class LeastImage {
 public:
  LeastImage(Board board, Holders holders, std::vector<Square> empty_cells)
      : board_(board),
        n_(board.side()),
        wraps_(wraps(board)),
        holders_(std::move(holders)),
        empty_cells_(std::move(empty_cells)) {
    for (int unit = wraps_ ? 1 : -1; unit <= (wraps_ ? n_ : 1); ++unit) {
      if (unit == 0 || std::gcd(unit, n_) != 1) continue;
      for (const Matrix& matrix : turns_and_mirrors(board)) {
        for (const bool exchanges : {false, true}) try_map(matrix, unit, exchanges);
      }
    }
    if (!empty_cells_.empty()) place_empty_cells();
  }

  std::string form() const {
    std::string text = board_name(board_);
    for (const LeastRotation* family : least_) text += " " + family->holders;
    text += fmt::format(" {} {}", phases_[0], phases_[1]);
    for (const int cell : least_empty_cells_) text += fmt::format(" {}", cell);
    return text;
  }

  SymmetryGroup group() {
    const std::vector<Square> periods = empty_cells_.empty() ? periods_of_lines() : periods_;
    SymmetryGroup group = {periods.size(), n_, n_};
    Square slanted = {n_, 0};
    for (const Square period : periods) {
      if (period.column == 0 && period.row > 0) group.row_period = std::min(group.row_period, period.row);
      if (period.row == 0 && period.column > 0)
        group.column_period = std::min(group.column_period, period.column);
      if (period.row > 0 && period.row < slanted.row) slanted = period;
    }
    if (slanted.row < n_) group.generators.push_back(translation(slanted));
    if (group.column_period < n_) group.generators.push_back(translation({0, group.column_period}));

    // What the generators so far can make, up to the periods. Mod 2 a grid's mirrors differ only in their
    // shifts.
    const auto key_of = [&](const CellMap& map) {
      return std::tuple(map.matrix, map.exchanges_colours,
                        wraps_ ? 0 : map.shift.row * n_ + map.shift.column);
    };
    const CellMap back = inverse(maps_.front(), n_);
    std::vector made = {after(maps_.front(), back, n_)};
    std::set keys = {key_of(made[0])};
    for (const CellMap& map : maps_) {
      const CellMap symmetry = after(map, back, n_);
      if (keys.contains(key_of(symmetry))) continue;
      group.generators.push_back(symmetry);
      for (size_t i = 0; i < made.size(); ++i) {
        for (const CellMap& generator : group.generators) {
          const CellMap next = after(made[i], generator, n_);
          if (keys.insert(key_of(next)).second) made.push_back(next);
        }
      }
    }
    group.order *= made.size();
    return group;
  }

 private:
  using Families = std::array<const LeastRotation*, kFamilies>;

  // Line k of the result is line factor · k of the family. A grid's lines are counted from the middle.
  const LeastRotation& family_times(int family, int factor, bool exchanges) {
    const std::tuple key = {family, wraps_ ? modulo(factor, n_) : factor, exchanges};
    if (const auto known = families_.find(key); known != families_.end()) return known->second;
    const std::vector<Queen>& holders = holders_[family];
    const int count = static_cast<int>(holders.size());
    std::string text;
    for (int line = wraps_ || factor > 0 ? 0 : count - 1, step = modulo(factor, count);
         std::ssize(text) < count; line += step - (line + step < count ? 0 : count))
      text += static_cast<char>(exchanges ? opponent(holders[line]) : holders[line]);
    return families_.try_emplace(key, std::move(text), wraps_).first->second;
  }

  // The image has at cell x what the board has at unit · matrix · x.
  Families image_under(const Matrix& matrix, int unit, bool exchanges) {
    Families image{};
    for (int family = 0; family < kFamilies; ++family) {
      const auto [p, q] = kLineForms[family];
      const int a = p * matrix[0] + q * matrix[2];
      const int b = p * matrix[1] + q * matrix[3];
      const int goes_to = b == 0 ? kRows : a == 0 ? kColumns : a == b ? kSkewDiagonals : kDiagonals;
      image[goes_to] = &family_times(family, unit * (a == 0 ? b : a), exchanges);
    }
    return image;
  }

  // Among the shifts that make the rows and columns least, that which leaves the slanted families nearest to
  // their least rotations, and how near.
  static std::pair<std::array<int, 2>, Square> best_shift(const Families& image) {
    const auto& [rows, columns, diagonals, skew] = image;
    const int repeat = std::lcm(diagonals->period, skew->period);
    const int last_down = rows->first + std::lcm(rows->period, repeat);
    const int last_across = columns->first + std::lcm(columns->period, repeat);
    std::pair<std::array<int, 2>, Square> best = {{repeat, repeat}, {0, 0}};
    for (int down = rows->first; down < last_down; down += rows->period) {
      for (int across = columns->first; across < last_across; across += columns->period) {
        const std::array phases = {modulo(down - across - diagonals->first, diagonals->period),
                                   modulo(down + across - skew->first, skew->period)};
        if (phases < best.first) best = {phases, {down, across}};
      }
    }
    return best;
  }

  void try_map(const Matrix& matrix, int unit, bool exchanges) {
    const Families image = image_under(matrix, unit, exchanges);
    int order = maps_.empty() ? -1 : 0;
    for (int family = 0; family < kFamilies && order == 0; ++family)
      order = image[family]->holders.compare(least_[family]->holders);
    if (order > 0) return;

    const auto [phases, shift] = wraps_ ? best_shift(image) : std::pair<std::array<int, 2>, Square>();
    if (order == 0 && phases > phases_) return;
    if (order < 0 || phases < phases_) maps_.clear();
    least_ = image;
    phases_ = phases;
    CellMap map = {product({unit, 0, 0, unit}, matrix, n_), {0, 0}, exchanges};
    // A grid turns about its centre.
    const auto edge = [&](int row) {
      return unit * (matrix[2 * row] + matrix[2 * row + 1]) < 0 ? n_ - 1 : 0;
    };
    map.shift = wraps_ ? mapped(map, shift, n_) : Square{edge(0), edge(1)};
    maps_.push_back(map);
  }

  // The translations that keep every line's holder, by row and then by column.
  std::vector<Square> periods_of_lines() {
    if (!wraps_) return {{0, 0}};
    const auto [rows, columns, diagonals, skew] = image_under({1, 0, 0, 1}, 1, false);
    std::vector<Square> periods;
    for (int down = 0; down < n_; down += rows->period) {
      for (int across = 0; across < n_; across += columns->period) {
        if ((down - across) % diagonals->period == 0 && (down + across) % skew->period == 0)
          periods.push_back({down, across});
      }
    }
    return periods;
  }

  std::vector<int> empty_cells_under(const CellMap& map) const {
    std::vector<int> cells;
    for (const Square cell : empty_cells_) {
      const auto [row, column] = mapped(map, cell, n_);
      cells.push_back(row * n_ + column);
    }
    std::ranges::sort(cells);
    return cells;
  }

  // Keeps the maps and periods that are best for the empty cells too.
  void place_empty_cells() {
    const std::vector<Square> periods = periods_of_lines();
    const std::vector<int> own = empty_cells_under(translation({0, 0}));
    std::ranges::copy_if(periods, std::back_inserter(periods_),
                         [&](Square period) { return empty_cells_under(translation(period)) == own; });
    for (const CellMap& map : std::exchange(maps_, {})) {
      const CellMap to_image = inverse(map, n_);
      for (const Square period : periods) {
        const CellMap shifted = after(to_image, translation(period), n_);
        std::vector<int> cells = empty_cells_under(shifted);
        if (!maps_.empty() && cells > least_empty_cells_) continue;
        if (cells != least_empty_cells_) maps_.clear();
        least_empty_cells_ = std::move(cells);
        maps_.push_back(inverse(shifted, n_));
      }
    }
  }

  Board board_;
  int n_;
  bool wraps_;
  Holders holders_;
  std::vector<Square> empty_cells_;
  std::map<std::tuple<int, int, bool>, LeastRotation> families_;

  // The least image, and the maps that give it.
  Families least_{};
  std::array<int, 2> phases_{};
  std::vector<int> least_empty_cells_;
  std::vector<CellMap> maps_;
  std::vector<Square> periods_;  // if there are empty cells
};

LeastImage least_image_of(const Placement& placement, BoardKind kind) {
  const Board board = {kind, placement.n};
  wraps(board);
  Holders holders;
  for (int family = 0; family < kFamilies; ++family)
    holders[family].assign(board.lines(family), Queen::kNone);
  std::vector<Square> empty_cells;
  for (const bool knows_holders : {false, true}) {
    for (int row = 0; row < placement.n; ++row) {
      for_each_cell(board, kRows, row, [&](const Cell& cell) {
        const Queen queen = placement.at(row, cell[kColumns]);
        bool is_safe = knows_holders && queen == Queen::kNone && holders[kRows][row] != Queen::kNone;
        for (int family = 0; family < kFamilies; ++family) {
          if (queen != Queen::kNone) holders[family][cell[family]] = queen;
          is_safe = is_safe && holders[family][cell[family]] == holders[kRows][row];
        }
        if (is_safe) empty_cells.push_back({row, cell[kColumns]});
      });
    }
  }
  return {board, std::move(holders), std::move(empty_cells)};
}

// "2r - c + 3", with each number as near 0 as it can be.
std::string coordinate_text(int of_row, int of_column, int shift, int n) {
  std::string text;
  for (const auto& [number, name] : {std::pair{of_row, "r"}, {of_column, "c"}, {shift, ""}}) {
    const bool is_negative = *name != '\0' && 2 * number > n;
    const int size = is_negative ? n - number : number;
    if (size == 0) continue;
    text += text.empty() ? (is_negative ? "-" : "") : (is_negative ? " - " : " + ");
    text += (size == 1 && *name != '\0' ? "" : std::to_string(size)) + name;
  }
  return text.empty() ? "0" : text;
}

}  // namespace

std::string canonical_form(const Colouring& colouring) {
  wraps(colouring.board);
  return LeastImage(colouring.board, holders_of(colouring), {}).form();
}

std::string canonical_form(const Placement& placement, BoardKind kind) {
  return least_image_of(placement, kind).form();
}

SymmetryGroup symmetry_group(const Placement& placement, BoardKind kind) {
  return least_image_of(placement, kind).group();
}

std::string map_text(const CellMap& map, Board board) {
  const auto& [m, shift, exchanges] = map;
  return fmt::format("(r, c) -> ({}, {}){}", coordinate_text(m[0], m[1], shift.row, board.side()),
                     coordinate_text(m[2], m[3], shift.column, board.side()),
                     exchanges ? ", with the colours exchanged" : "");
}

}  // namespace peaceable
