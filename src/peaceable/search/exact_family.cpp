#include "peaceable/search/exact_family.hpp"

#include "peaceable/board/geometry.hpp"

namespace peaceable {

namespace {

// One step of the knapsack, in a form that the compiler vectorises.
void offer_line(const int* __restrict cost, int b, int w, int end, int* __restrict next,
                uint8_t* __restrict taken) {
  for (int x = b; x < end; ++x) {
    next[x] = std::min(cost[x], cost[x - b] + w);
    taken[x] = next[x] < cost[x] ? 1 : 0;
  }
}

}  // namespace

Colouring best_family(const Colouring& colouring, int family) {
  const int lines = colouring.board.lines(family);
  const std::vector<Armies> scores = score_family(colouring, family);
  int all_white = 0;
  for (const Armies score : scores) all_white += score.white;

  // cost[x]: the fewest white queens given up for exactly x black ones. No value is above a quarter of the
  // cells, and a best colouring passes its value by less than one line.
  const int limit = colouring.board.cells() / 4 + colouring.board.n * strands_per_line(colouring.board);
  std::vector<int> cost(limit + 1, all_white + 1);
  std::vector<int> next = cost;
  std::vector<std::vector<uint8_t>> taken(lines);
  cost[0] = 0;
  int reach = 0;
  for (int line = 0; line < lines; ++line) {
    const auto [b, w] = scores[line];
    reach = std::min(reach + b, limit);
    taken[line].resize(reach + 1);
    std::copy_n(cost.begin(), std::min(b, reach + 1), next.begin());
    offer_line(cost.data(), b, w, reach + 1, next.data(), taken[line].data());
    cost.swap(next);
  }

  int black = 0;
  for (int x = 0; x <= reach; ++x) {
    if (std::min(x, all_white - cost[x]) > std::min(black, all_white - cost[black])) black = x;
  }
  Colouring best = colouring;
  for (int line = lines - 1; line >= 0; --line) {
    best.lines[family][line] = taken[line][black];
    if (taken[line][black] != 0) black -= scores[line].black;
  }
  return best;
}

Colouring polish_exactly(Colouring colouring) {
  int value = count_armies(colouring).value();
  for (int family = 0, idle = 0; idle < kFamilies; family = (family + 1) % kFamilies, ++idle) {
    Colouring next = best_family(colouring, family);
    const int next_value = count_armies(next).value();
    if (next_value <= value) continue;
    colouring = std::move(next);
    value = next_value;
    idle = 0;
  }
  return colouring;
}

}  // namespace peaceable
