#include "peaceable/read/squares.hpp"

#include <fmt/format.h>

#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

// A 0 shows that they count from 0, and an n that they count from 1.
int numbering_of(Scan& scan, const Squares& squares, int n) {
  const auto has = [&](int number) {
    return std::ranges::any_of(squares.cells, [&](const auto& cell) {
      return cell.first.row == number || cell.first.column == number;
    });
  };
  if (squares.chess) return 1;
  if (const auto given = scan.options().numbering) return *given;
  if (!has(0) && !has(n)) {
    scan.warn(squares.first,
              "the squares could count from 0 or from 1, which only shifts the board; "
              "they are taken to count from 0, unless you give --numbering 1");
  }
  return !has(0) && has(n) ? 1 : 0;
}

// If both armies' variables are listed for every square, that shows the side.
std::optional<int> listed_side(const Squares& squares) {
  int least = INT32_MAX;
  int greatest = 0;
  bool has_empty = false;
  for (const auto& [square, army] : squares.cells) {
    least = std::min({least, square.row, square.column});
    greatest = std::max({greatest, square.row, square.column});
    has_empty = has_empty || army == Queen::kNone;
  }
  const int64_t side = int64_t{greatest} - least + 1;
  if (!has_empty || side > kMaxSide || 2 * side * side != std::ssize(squares.cells)) return std::nullopt;
  return side;
}

}  // namespace

std::optional<Queen> army_named(std::string_view word) {
  const char initial = static_cast<char>(word[0] | 0x20);
  if (initial != 'b' && initial != 'w') return std::nullopt;
  if (word.size() > 1 && lower_case(word.substr(0, 5)) != (initial == 'b' ? "black" : "white"))
    return std::nullopt;
  return initial == 'b' ? Queen::kBlack : Queen::kWhite;
}

void place_squares(Scan& scan, const Squares& squares) {
  const std::optional<int> listed = scan.options().side ? std::nullopt : listed_side(squares);
  const int n = listed ? *listed : scan.side_of(squares.first, squares.last, "coordinates");
  const int first = numbering_of(scan, squares, n);
  scan.make_room(n);
  Placement queens(n);
  for (const auto& [square, army] : squares.cells) {
    const auto [row, column] = square;
    if (std::min(row, column) < first || std::max(row, column) - first >= n)
      throw InputError(fmt::format("({}, {}) is off the board, whose squares count from {} to {}", row,
                                   column, first, first + n - 1));
    if (army == Queen::kNone) continue;
    Queen& cell = queens.at(squares.chess ? n - row : row - first, column - first);
    if (cell != Queen::kNone) throw InputError(fmt::format("({}, {}) has two queens", row, column));
    cell = army;
  }
  scan.drawings.push_back({scan.line_at(squares.first), std::move(queens)});
}

}  // namespace peaceable
