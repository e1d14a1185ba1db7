// Ainley's four pentagons on the grid. They are the black and white cells of a colouring in which each family
// is a few bands, so rounding comes down to placing the edges of the bands.
#include <queue>
#include <set>

#include "peaceable/constructions/constructions.hpp"

namespace peaceable {
namespace {

// A band runs from one edge up to the next, and the first band of each family is black.
//   rows: 1/2.  columns: 1/4, 1/2, 3/4.  diagonals (r − c): −1/3, 0, 1/3.  skew-diagonals: 1.
// Just before the middle edge of the diagonals stands one stray black diagonal, which trims the balance
// finely.
constexpr int kEdgeCount = 9;
using Edges = std::array<int, kEdgeCount>;

struct Span {
  int first;
  int last;  // one past the end
};

int overlap(Span a, Span b, Span c) {
  return std::max(0, std::min({a.last, b.last, c.last}) - std::max({a.first, b.first, c.first}));
}

Armies count_bands(int n, const Edges& edges) {
  const auto [row, c1, c2, c3, d1, stray, d2, d3, skew] = edges;
  const std::array<Span, 4> columns = {{{0, c1}, {c1, c2}, {c2, c3}, {c3, n}}};
  Armies armies;
  for (int r = 0; r < n; ++r) {
    const int colour = r < row ? 0 : 1;  // as a band number
    const std::array<Span, 6> diagonals = {{{r - d1 + 1, n},
                                            {r - stray + 1, r - d1 + 1},
                                            {r - stray, r - stray + 1},
                                            {r - d2 + 1, r - stray},
                                            {r - d3 + 1, r - d2 + 1},
                                            {0, r - d3 + 1}}};
    const Span skews = colour == 0 ? Span{0, std::min(n, skew - r)} : Span{std::max(0, skew - r), n};
    for (int i = colour; i < 4; i += 2) {
      for (int j = colour; j < 6; j += 2)
        (colour == 0 ? armies.black : armies.white) += overlap(columns[i], diagonals[j], skews);
    }
  }
  return armies;
}

// Moving an edge by one line tilts the armies by a multiple of about n/12, so for odd n the edges that even
// them out can lie well away from their rounded places. Explores outwards, most promising first.
Edges best_edges(int n) {
  const int goal = 7 * n * n / 48;
  Edges best = {n / 2, (n + 2) / 4, n / 2, (3 * n + 2) / 4, -(n / 3) - 1, -1, 0, (n + 2) / 3, n - 1};
  int best_value = -1;
  std::set<Edges> seen;
  std::priority_queue<std::pair<int64_t, Edges>> frontier;
  const auto visit = [&](const Edges& edges) {
    if (!std::is_sorted(&edges[1], &edges[4]) || !std::is_sorted(&edges[4], &edges[8]) ||
        edges[5] == edges[6] || !seen.insert(edges).second)
      return;
    const Armies armies = count_bands(n, edges);
    if (armies.value() > best_value) best = edges;
    best_value = std::max(best_value, armies.value());
    const int64_t tilt = armies.black - armies.white;
    frontier.emplace(int64_t{n} * n * (armies.black + armies.white) - 8 * tilt * tilt, edges);
  };
  visit(best);
  while (best_value < goal && !frontier.empty() && std::ssize(seen) < std::min(20000, 4000000 / n)) {
    const Edges edges = frontier.top().second;
    frontier.pop();
    for (int i = 0; i < 2 * kEdgeCount; ++i) {
      Edges next = edges;
      next[i / 2] += i % 2 == 0 ? 1 : -1;
      visit(next);
    }
  }
  return best;
}

}  // namespace

Certificate ainley(int n) {
  require_side(n);
  const auto [row, c1, c2, c3, d1, stray, d2, d3, skew] = best_edges(n);
  const auto black_band = [](int k, std::initializer_list<int> edges) {
    return static_cast<uint8_t>(
        std::count_if(edges.begin(), edges.end(), [k](int edge) { return edge <= k; }) % 2 == 0);
  };
  Colouring colouring(Board{Surface::kGrid, n});
  for (int k = 0; k < n; ++k) {
    colouring.lines[kRows][k] = black_band(k, {row});
    colouring.lines[kColumns][k] = black_band(k, {c1, c2, c3});
  }
  for (int k = 0; k < 2 * n - 1; ++k) {
    colouring.lines[kDiagonals][k] = black_band(k - (n - 1), {d1, stray, stray + 1, d2, d3});
    colouring.lines[kSkewDiagonals][k] = black_band(k, {skew});
  }
  return Certificate(colouring, R"({"method": "ainley"})");
}

}  // namespace peaceable
