// A surface is the grid with some of its lines glued together where they reach an edge.
#include "peaceable/board/incidence.hpp"

#include <map>
#include <mutex>
#include <numeric>
#include <set>

namespace peaceable {
namespace {

class GluedLines {
 public:
  explicit GluedLines(Board board)
      : rows_(board.rows), columns_(board.columns), joined_to_(size_t{3} * (rows_ + columns_)) {
    std::iota(joined_to_.begin(), joined_to_.end(), 0);
    const auto [sides, ends] = seams_of(board.surface);
    // Round the board lies a frame of cells, each of which stands for a cell within it.
    for (int row = -1; row <= rows_; ++row) {
      for (int column = -1; column <= columns_; column += row < 0 || row == rows_ ? 1 : columns_ + 1) {
        const Seam across = column < 0 || column == columns_ ? sides : Seam::kStraight;
        const Seam down = row < 0 || row == rows_ ? ends : Seam::kStraight;
        if (across != Seam::kNone && down != Seam::kNone)
          glue(row, column, across == Seam::kTwisted, down == Seam::kTwisted);
      }
    }
  }

  // In the order of the grid's lines: rows, columns, diagonals, skew-diagonals.
  LineList lines() {
    std::map<int, std::vector<int>> cells;
    for (int cell = 0; cell < rows_ * columns_; ++cell) {
      for (int family = 0; family < kFamilies; ++family) {
        std::vector<int>& line = cells[root_of(grid_line(family, cell / columns_, cell % columns_))];
        if (line.empty() || line.back() != cell) line.push_back(cell);
      }
    }
    LineList lines;
    std::set<std::vector<int>> seen;
    for (auto& [root, line] : cells) {
      if (seen.insert(line).second) lines.push_back(std::move(line));
    }
    return lines;
  }

 private:
  int grid_line(int family, int row, int column) const {
    const std::array within = {row, rows_ + column, row - column + columns_ - 1, row + column};
    return std::max(family - 1, 0) * (rows_ + columns_) + within[family];
  }

  int root_of(int line) {
    while (joined_to_[line] != line) line = joined_to_[line] = joined_to_[joined_to_[line]];
    return line;
  }

  // Joins each line that comes from the board to this cell of the frame with the line that it becomes.
  void glue(int row, int column, bool mirrors_rows, bool mirrors_columns) {
    const int to_row = ((mirrors_rows ? rows_ - 1 - row : row) + rows_) % rows_;
    const int to_column = ((mirrors_columns ? columns_ - 1 - column : column) + columns_) % columns_;
    for (int r = std::max(row - 1, 0); r <= std::min(row + 1, rows_ - 1); ++r) {
      for (int c = std::max(column - 1, 0); c <= std::min(column + 1, columns_ - 1); ++c) {
        const int family = r == row                ? kRows
                           : c == column           ? kColumns
                           : r - row == c - column ? kDiagonals
                                                   : kSkewDiagonals;
        const bool turns = family >= kDiagonals && mirrors_rows != mirrors_columns;
        const int from = root_of(grid_line(family, r, c));
        const int to =
            root_of(grid_line(turns ? kDiagonals + kSkewDiagonals - family : family, to_row, to_column));
        joined_to_[std::max(from, to)] = std::min(from, to);
      }
    }
  }

  int rows_;
  int columns_;
  std::vector<int> joined_to_;
};

}  // namespace

Incidence::Incidence(Board board)
    : cells_on(board.surface == Surface::kLines ? given_lines(board) : GluedLines(board).lines()),
      lines_through(board.cells()) {
  for (int line = 0; line < lines(); ++line) {
    for (const int cell : cells_on[line]) lines_through[cell].push_back(line);
  }
  // Any army may have a cell that is on none of a user's lines.
  for (int cell = 0; cell < board.cells(); ++cell) {
    if (!lines_through[cell].empty()) continue;
    lines_through[cell] = {lines()};
    cells_on.push_back({cell});
  }
}

std::shared_ptr<const Incidence> incidence_of(Board board) {
  static std::mutex mutex;
  static std::map<Board, std::shared_ptr<const Incidence>> kept;
  static int kept_cells = 0;
  board.armies = 2;
  const std::lock_guard lock(mutex);
  if (const auto found = kept.find(board); found != kept.end()) return found->second;
  const auto made = std::make_shared<const Incidence>(board);
  if (kept_cells > kMaxGeneralCells) {
    kept.clear();
    kept_cells = 0;
  }
  kept_cells += board.cells();
  return kept[board] = made;
}

Position queens_under(Board board, const LineColours& colours) {
  const auto incidence = incidence_of(board);
  Position position(board);
  for (int cell = 0; const std::vector<int>& lines : incidence->lines_through) {
    const uint8_t colour = colours[lines[0]];
    const bool agree = std::ranges::all_of(lines, [&](int line) { return colours[line] == colour; });
    position.cells[cell++] = agree && colour != kOpenLine ? colour + 1 : 0;
  }
  return position;
}

LineColours colours_over(const Position& position) {
  const auto incidence = incidence_of(position.board);
  LineColours colours;
  for (const std::vector<int>& cells : incidence->cells_on) {
    std::array<int, kMaxArmies + 1> queens{};
    for (const int cell : cells) ++queens.at(position.cells[cell]);
    const auto* const most = std::max_element(queens.begin() + 1, queens.end());
    colours.push_back(*most == 0 ? kOpenLine : static_cast<uint8_t>(most - queens.begin() - 1));
  }
  return colours;
}

}  // namespace peaceable
