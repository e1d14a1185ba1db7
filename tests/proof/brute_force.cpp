#include "tests/proof/brute_force.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace peaceable {

std::vector<uint64_t> count_every_colouring(int n) {
  // For each family and set of its lines, the cells that they cover.
  const size_t sets = size_t{1} << n;
  std::array<std::vector<uint64_t>, 4> cells;
  for (int family = 0; family < 4; ++family) {
    cells[family].resize(sets);
    for (size_t set = 0; set < sets; ++set) {
      for (int cell = 0; cell < n * n; ++cell) {
        const int r = cell / n;
        const int c = cell % n;
        cells[family][set] |= (set >> std::array{r, c, (r + n - c) % n, (r + c) % n}[family] & 1U) << cell;
      }
    }
  }
  std::vector<uint64_t> counts(n * n + 1);
  for (const uint64_t rows : cells[0]) {
    for (const uint64_t columns : cells[1]) {
      for (const uint64_t diagonals : cells[2]) {
        for (const uint64_t skews : cells[3]) {
          ++counts[std::min(std::popcount(rows & columns & diagonals & skews),
                            n * n - std::popcount(rows | columns | diagonals | skews))];
        }
      }
    }
  }
  return counts;
}

}  // namespace peaceable
