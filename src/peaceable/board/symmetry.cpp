#include "peaceable/board/symmetry.hpp"

#include <numeric>
#include <set>

#include "peaceable/board/geometry.hpp"

namespace peaceable {

std::vector<Orbit> orbits_of(Board board, int multiplier, int family) {
  const int lines = board.lines(family);
  std::vector<uint8_t> seen(lines);
  std::vector<Orbit> orbits;
  for (int first = 0; first < lines; ++first) {
    Orbit orbit;
    for (int k = first; seen[k] == 0; k = with_geometry(board, [&](auto geometry) {
                                        return geometry.multiplied(board, family, k, multiplier);
                                      })) {
      seen[k] = 1;
      orbit.push_back(k);
    }
    if (!orbit.empty()) orbits.push_back(std::move(orbit));
  }
  return orbits;
}

std::vector<int> multipliers_of(Board board, int max_order) {
  std::vector<int> multipliers = {-1};
  if (board.surface != Surface::kTorus) return multipliers;
  std::vector<std::vector<int>> units_by_order(max_order + 1);
  std::set<std::set<int>> groups;
  for (int unit = 2; unit < board.side() - 1; ++unit) {
    int order = 1;
    for (int x = unit; x != 1 && order <= max_order; x = x * unit % board.side()) ++order;
    if (order > max_order) continue;
    std::set<int> group = {1};
    for (int x = unit; x != 1; x = x * unit % board.side()) group.insert(x);
    if (groups.insert(group).second) units_by_order[order].push_back(unit);
  }
  for (const std::vector<int>& units : units_by_order)
    multipliers.insert(multipliers.end(), units.begin(), units.end());
  return multipliers;
}

Placement multiply(const Placement& placement, int unit) {
  const int n = placement.n;
  Placement image(n);
  for (int r = 0; r < n; ++r) {
    for (int c = 0; c < n; ++c) image.at(r * unit % n, c * unit % n) = placement.at(r, c);
  }
  return image;
}

int most_regular_unit(const Placement& placement) {
  const int n = placement.n;
  const int row_stride = 1 + n / 512;  // a sample of the rows is enough on large boards
  int best_unit = 1;
  int best_pairs = -1;
  for (int unit = 1; 2 * unit <= n; ++unit) {
    if (std::gcd(unit, n) != 1) continue;
    int step = 1;  // the inverse of the unit: cells this far apart become neighbours
    while (step * unit % n != 1) ++step;
    int pairs = 0;
    for (int r = 0; r < n; r += row_stride) {
      const Queen* row = &placement.cells[static_cast<size_t>(r) * n];
      const Queen* below = &placement.cells[static_cast<size_t>((r + step) % n) * n];
      for (int c = 0; c < n; ++c) pairs += row[c] == below[c] ? 1 : 0;
      for (int c = step; c < n; ++c) pairs += row[c] == row[c - step] ? 1 : 0;
      for (int c = 0; c < step; ++c) pairs += row[c] == row[c - step + n] ? 1 : 0;
    }
    if (pairs > best_pairs) {
      best_pairs = pairs;
      best_unit = unit;
    }
  }
  return best_unit;
}

}  // namespace peaceable
