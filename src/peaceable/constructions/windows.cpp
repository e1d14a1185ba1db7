#include "peaceable/constructions/windows.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "peaceable/board/cell.hpp"
#include "peaceable/board/incidence.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/board/random.hpp"

namespace peaceable {
namespace {

uint8_t queen_seen_at(const Position& from, int row, int column) {
  const Board board = from.board;
  const auto [sides, ends] = seams_of(board.surface);
  int r = modulo(row, board.rows);
  int c = modulo(column, board.columns);
  int down = (row - r) / board.rows;
  int across = (column - c) / board.columns;
  // On a square Möbius strip the lines repeat downwards just as they do across (docs/boards.md).
  if (board.surface == Surface::kMoebius && board.is_square()) across += std::exchange(down, 0);
  if ((down != 0 && ends == Seam::kNone) || (across != 0 && sides == Seam::kNone)) return 0;
  if (across % 2 != 0 && sides == Seam::kTwisted) r = board.rows - 1 - r;
  if (down % 2 != 0 && ends == Seam::kTwisted) c = board.columns - 1 - c;
  return from.at(r, c);
}

Position window_at(const Position& from, Board board, Square corner) {
  Position seen(board);
  for (int row = 0; row < board.rows; ++row) {
    for (int column = 0; column < board.columns; ++column) {
      const uint8_t army = queen_seen_at(from, corner.row + row, corner.column + column);
      seen.at(row, column) = army <= board.armies ? army : 0;
    }
  }
  return queens_under(board, colours_over(seen));
}

// Along an axis that does not repeat, the shorter board stays within the longer.
int random_offset(uint32_t random, Seam seam, int from, int to) {
  if (seam != Seam::kNone) return random_below(random, from);
  return std::min(from - to, 0) + random_below(random, std::abs(from - to) + 1);
}

}  // namespace

Colouring window_on(const Colouring& from, Board board, Square corner) {
  return Colouring(window_at(position_of(from), board, corner));
}

Colouring filled(const Colouring& general) {
  return Colouring(queens_under(general.board, colours_over(position_of(general))));
}

bool has_windows_on(Board from, Board board) {
  const auto has_rows = [](Board one) { return !one.is_pattern() && one.surface != Surface::kLines; };
  return board.is_general() && has_rows(from) && has_rows(board);
}

std::vector<Certificate> best_windows(const Colouring& from, Board board) {
  constexpr size_t kMostKept = 4;
  const Position source = position_of(from);
  const Seams seams = seams_of(from.board.surface);
  const int tries = std::clamp((1 << 16) / board.cells(), 1, 48);
  std::set<std::pair<int, int>> corners = {{0, 0}};
  for (int i = 1; i < tries; ++i) {
    const RandomWords random = random_words(0, i, kChoiceStream, 0);
    corners.emplace(random_offset(random.x, seams.ends, from.board.rows, board.rows),
                    random_offset(random.y, seams.sides, from.board.columns, board.columns));
  }
  // By the smallest army, then the next, and so on.
  std::map<ArmySizes, Square, std::greater<>> ranked;
  for (const auto& [row, column] : corners) {
    ArmySizes sizes(board.armies + 1);
    for (const uint8_t army : window_at(source, board, {row, column}).cells) ++sizes[army];
    sizes.erase(sizes.begin());
    std::ranges::sort(sizes);
    ranked.emplace(std::move(sizes), Square{row, column});
  }
  std::vector<Certificate> windows;
  for (const auto& [sizes, corner] : ranked) {
    if (windows.size() == kMostKept) break;
    windows.emplace_back(Colouring(window_at(source, board, corner)),
                         json_text({{"method", "window"},
                                    {"how", "window on " + board_name(from.board)},
                                    {"corner", {corner.row, corner.column}},
                                    {"from", from}}));
  }
  return windows;
}

std::vector<Colouring> modular_solutions(Board board) {
  std::vector<Colouring> solutions;
  if (board.armies == 2 || board.surface == Surface::kLines) return solutions;
  for (int side = board.armies; side <= board.armies + 2; ++side) {
    // The other slopes are mirror images of these.
    for (int slope = 2; 2 * slope < side; ++slope) {
      if (std::gcd((slope - 1) * slope * (slope + 1), side) != 1) continue;
      Position torus({BoardKind(Surface::kTorus).with_armies(board.armies), side});
      for (int row = 0; row < board.armies; ++row) torus.at(row, slope * row % side) = row + 1;
      solutions.emplace_back(std::move(torus));
    }
  }
  return solutions;
}

std::optional<Certificate> best_modular_board(Board board) {
  std::optional<Certificate> best;
  for (const Colouring& torus : modular_solutions(board)) keep_better(best, best_windows(torus, board).at(0));
  return best;
}

}  // namespace peaceable
