#include "tests/proof/brute_force.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <functional>
#include <set>

namespace peaceable {
namespace {

// Visits each set of `count` more of the `allowed` cells, with the cells that the set does not attack.
void place(int n, int count, uint64_t allowed, uint64_t placed, uint64_t safe,
           const std::function<void(uint64_t, uint64_t)>& visit) {
  if (count == 0) return visit(placed, safe);
  for (; std::popcount(allowed) >= count; allowed &= allowed - 1) {
    const int queen = std::countr_zero(allowed);
    uint64_t rest = safe;
    for (uint64_t cells = safe; cells != 0; cells &= cells - 1) {
      const int cell = std::countr_zero(cells);
      const int down = std::abs(cell / n - queen / n);
      const int across = std::abs(cell % n - queen % n);
      if (down == 0 || across == 0 || down == across) rest ^= uint64_t{1} << cell;
    }
    place(n, count - 1, allowed & (allowed - 1), placed | uint64_t{1} << queen, rest, visit);
  }
}

uint64_t moved(int n, uint64_t cells, int symmetry) {
  uint64_t image = 0;
  for (; cells != 0; cells &= cells - 1) {
    int r = std::countr_zero(cells) / n;
    int c = std::countr_zero(cells) % n;
    if ((symmetry & 1) != 0) r = n - 1 - r;
    if ((symmetry & 2) != 0) c = n - 1 - c;
    image |= uint64_t{1} << ((symmetry & 4) != 0 ? c * n + r : r * n + c);
  }
  return image;
}

}  // namespace

std::vector<std::vector<uint64_t>> count_grid_colourings(int n) {
  std::vector counts(n * n + 1, std::vector<uint64_t>(n * n + 1));
  for (uint32_t lines = 0; lines < 1U << (6 * n - 2); ++lines) {
    std::array<int, 5> cells{};  // by their number of black lines
    for (int r = 0; r < n; ++r) {
      for (int c = 0; c < n; ++c)
        ++cells[(lines >> r & 1U) + (lines >> (n + c) & 1U) + (lines >> (3 * n - 1 + r - c) & 1U) +
                (lines >> (4 * n - 1 + r + c) & 1U)];
    }
    ++counts[cells[4]][cells[0]];
  }
  return counts;
}

size_t count_grid_placements(int n, int queens) {
  const uint64_t all = ~uint64_t{0} >> (64 - n * n);
  std::set<std::pair<uint64_t, uint64_t>> classes;
  place(n, queens, all, 0, all, [&](uint64_t black, uint64_t safe) {
    place(n, queens, safe, 0, 0, [&](uint64_t white, uint64_t) {
      std::pair least(black, white);
      for (int s = 0; s < 8; ++s)
        least = std::min(
            {least, {moved(n, black, s), moved(n, white, s)}, {moved(n, white, s), moved(n, black, s)}});
      classes.insert(least);
    });
  });
  return classes.size();
}

int most_against(int n, int black) {
  const uint64_t all = ~uint64_t{0} >> (64 - n * n);
  int most = 0;
  place(n, black, all, 0, all, [&](uint64_t, uint64_t safe) { most = std::max(most, std::popcount(safe)); });
  return most;
}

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
