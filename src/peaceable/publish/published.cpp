#include "peaceable/publish/published.hpp"

#include <fmt/format.h>

#include <array>
#include <sstream>

#include "peaceable/board/embedded.hpp"
#include "peaceable/constructions/constructions.hpp"

namespace peaceable {
namespace {

// a(n) ≤ constant · n² + error · (n + 8) for every n, in kCeilingUnit (docs/grid-ceiling.md).
struct GridCeiling {
  int64_t constant;
  int64_t error;
};

// The lower constant has the larger error term, so each is the better at some sizes.
constexpr std::array<GridCeiling, 2> kGridCeilings = {{{1549, 7800}, {kGridCeiling, 9700}}};

// Each army has rows and columns of its own, and no more queens than their product.
UpperBound general_bound(Board board) {
  const int armies = board.armies;
  if (board.surface == Surface::kLines) return {board.cells() / armies, "counting cells"};
  const int lines = std::min(board.rows, board.columns) < armies ? 0 : (board.rows + board.columns) / armies;
  UpperBound least = {std::min(lines * lines / 4, board.cells() / (armies * armies)),
                      "counting rows and columns"};
  if (!board.is_square() || armies > 2) return least;
  // Gluing edges only adds attacks, and a Klein bottle or a twisted board of odd side has all those of the
  // torus (docs/boards.md).
  const Surface looser =
      board.side() % 2 == 1 || board.surface == Surface::kKlein ? Surface::kTorus : Surface::kGrid;
  const int bound = upper_bound({looser, board.side()}).value().value;
  if (bound < least.value) least = {bound, fmt::format("the {}'s bound", kind_name(looser))};
  return least;
}

UpperBound grid_ceiling(int n) {
  UpperBound least = {n * n / 4, "n^2/4 (van Bommel and MacEachern)"};
  for (const auto [constant, error] : kGridCeilings) {
    const auto value = static_cast<int>((constant * n * n + error * (n + 8)) / kCeilingUnit);
    if (value >= least.value) continue;
    least = {value, fmt::format("{} n^2 + {} (n + 8) (bins bound by peaceable)",
                                static_cast<double>(constant) / kCeilingUnit,
                                static_cast<double>(error) / kCeilingUnit)};
  }
  return least;
}

}  // namespace

const std::vector<Published>& published_values() {
  static const std::vector<Published> values = [] {
    std::vector<Published> rows;
    std::istringstream table{std::string(embedded::kPublished)};
    std::string header;
    std::getline(table, header);
    Published row;
    int n = 0;
    int armies = 0;
    for (std::string board, kind; table >> board >> n >> armies >> row.value >> kind >> std::ws;) {
      std::getline(table, row.source);
      row.board = {parse_kind(board).with_armies(armies), n};
      row.exact = kind == "exact";
      rows.push_back(row);
    }
    return rows;
  }();
  return values;
}

std::optional<Published> published(Board board) {
  std::optional<Published> best;
  for (const Published& row : published_values()) {
    if (row.board == board && (!best || (row.exact && !best->exact))) best = row;
  }
  if (best) return best;
  if (board.surface == Surface::kTorus && !board.is_general() && !board.odd_torus()) {
    return Published{board, parity_value(board.side()), true, "Harries 2026, parity formula"};
  }
  return std::nullopt;
}

std::optional<int> proved_value(Board board) {
  if (board.is_pattern()) return std::nullopt;
  std::istringstream table{std::string(board.is_general()                ? embedded::kProvedGeneral
                                       : board.surface == Surface::kGrid ? embedded::kProvedGrid
                                                                         : embedded::kProved)};
  const std::string wanted = board.is_general() ? board_stem(board) : size_name(board);
  int value = 0;
  for (std::string name, rest; std::getline(table, rest) && table >> name >> value;) {
    if (name == wanted) return value;
  }
  return std::nullopt;
}

std::optional<UpperBound> upper_bound(Board board) {
  if (const auto known = published(board); known && known->exact)
    return UpperBound{known->value, known->source};
  if (const auto value = proved_value(board)) return UpperBound{*value, kOwnProof};
  if (board.is_pattern()) return std::nullopt;
  if (board.is_general()) return general_bound(board);
  if (board.surface == Surface::kGrid) return grid_ceiling(board.side());
  return UpperBound{static_cast<int>(int64_t{kOddTorusCeiling} * board.cells() / kCeilingUnit),
                    fmt::format("{} n^2 (window bound by peaceable)",
                                static_cast<double>(kOddTorusCeiling) / kCeilingUnit)};
}

}  // namespace peaceable
