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

std::string_view proved_table(Surface surface) {
  switch (surface) {
    case Surface::kTorus: return embedded::kProved;
    case Surface::kGrid: return embedded::kProvedGrid;
    case Surface::kPattern: return {};
  }
  unknown_surface();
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
    for (std::string board, kind; table >> board >> n >> row.value >> kind >> std::ws;) {
      std::getline(table, row.source);
      row.board = {parse_kind(board), n};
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
  if (board.surface == Surface::kTorus && !board.odd_torus()) {
    return Published{board, parity_value(board.side()), true, "Harries 2026, parity formula"};
  }
  return std::nullopt;
}

std::optional<int> proved_value(Board board) {
  std::istringstream table{std::string(proved_table(board.surface))};
  std::string rest;
  for (int n = 0, value = 0; std::getline(table, rest) && table >> n >> value;) {
    if (n == board.side()) return value;
  }
  return std::nullopt;
}

std::optional<UpperBound> upper_bound(Board board) {
  if (const auto known = published(board); known && known->exact)
    return UpperBound{known->value, known->source};
  if (const auto value = proved_value(board)) return UpperBound{*value, kOwnProof};
  switch (board.surface) {
    case Surface::kPattern: return std::nullopt;
    case Surface::kGrid: return grid_ceiling(board.side());
    case Surface::kTorus: break;
  }
  return UpperBound{static_cast<int>(int64_t{kOddTorusCeiling} * board.cells() / kCeilingUnit),
                    fmt::format("{} n^2 (window bound by peaceable)",
                                static_cast<double>(kOddTorusCeiling) / kCeilingUnit)};
}

}  // namespace peaceable
