#include <fmt/format.h>

#include "peaceable/read/notations.hpp"

namespace peaceable {

bool offer_rows(Scan& scan, size_t place, const std::vector<std::u32string>& rows) {
  std::u32string symbols;
  for (const std::u32string& row : rows) symbols += row;
  const auto unknown = static_cast<size_t>(std::ranges::count(symbols, Role::kUnknown, role_of));
  const auto blank = static_cast<size_t>(std::ranges::count(symbols, kBlankCell));
  const size_t n = rows.size();
  const auto ragged = std::ranges::find_if(rows, [&](const auto& row) { return row.size() != n; });
  if (n >= 2 && ragged == rows.end() && unknown == 0 && blank < symbols.size()) {
    scan.add_grid(place, {static_cast<int>(n), std::move(symbols)});
    return true;
  }
  const bool squarish =
      n >= 2 && symbols.size() > 2 * n && symbols.size() >= 6 && n <= 2 * rows[0].size() + 1;
  if (!squarish || 2 * unknown > symbols.size() || blank == symbols.size()) return false;
  if (unknown > 0) {
    const auto row = std::ranges::find_if(
        rows, [](const auto& r) { return std::ranges::count(r, Role::kUnknown, role_of) > 0; });
    scan.refuse(place,
                fmt::format("row {} of this matrix has an entry that is not 0, 1, 2, -1, B, W or empty",
                            row - rows.begin() + 1));
  } else {
    scan.refuse(
        place, fmt::format("this matrix has {} rows, but its row {} has {} entries, and a board is square", n,
                           ragged - rows.begin() + 1, ragged->size()));
  }
  return true;
}

}  // namespace peaceable
