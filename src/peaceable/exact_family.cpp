#include "peaceable/exact_family.hpp"

#include "peaceable/geometry.hpp"

namespace peaceable {

Colouring best_family(const Colouring& colouring, int family) {
  const int lines = colouring.board.lines(family);
  std::vector<Armies> scores;
  int all_white = 0;
  for (int line = 0; line < lines; ++line) {
    all_white += scores.emplace_back(score_line(colouring, family, line)).white;
  }

  // cost[x]: the fewest white queens given up for exactly x black ones. No value is above a quarter of the
  // cells, and a best colouring passes its value by less than one line.
  const int limit = colouring.board.cells() / 4 + colouring.board.n * strands_per_line(colouring.board);
  std::vector<int> cost(limit + 1, all_white + 1);
  std::vector<std::vector<bool>> taken(lines);
  cost[0] = 0;
  int reach = 0;
  for (int line = 0; line < lines; ++line) {
    const auto [b, w] = scores[line];
    reach = std::min(reach + b, limit);
    taken[line].resize(reach + 1);
    for (int x = reach; x >= b; --x) {
      if (cost[x - b] + w >= cost[x]) continue;
      cost[x] = cost[x - b] + w;
      taken[line][x] = true;
    }
  }

  int black = 0;
  for (int x = 0; x <= reach; ++x) {
    if (std::min(x, all_white - cost[x]) > std::min(black, all_white - cost[black])) black = x;
  }
  Colouring best = colouring;
  for (int line = lines - 1; line >= 0; --line) {
    best.lines[family][line] = taken[line][black] ? 1 : 0;
    if (taken[line][black]) black -= scores[line].black;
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
