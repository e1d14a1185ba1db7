#include "peaceable/search/exact_family.hpp"

#include <numeric>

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

// Gives the `free` lines of a family the colours that make the smaller army largest. They can add no more
// than `limit` black queens.
Colouring recolour(Colouring colouring, int family, const std::vector<Armies>& scores,
                   const std::vector<int>& free, int limit) {
  std::vector<uint8_t>& colours = colouring.lines[family];
  for (const int line : free) colours[line] = 0;
  Armies base;
  for (size_t line = 0; line < colours.size(); ++line) {
    base.black += colours[line] == 0 ? 0 : scores[line].black;
    base.white += colours[line] == 0 ? scores[line].white : 0;
  }

  // cost[x]: the fewest white queens given up for exactly x more black ones.
  std::vector<int> cost(limit + 1, base.white + 1);
  std::vector<int> next = cost;
  std::vector<std::vector<uint8_t>> taken(free.size());
  cost[0] = 0;
  int reach = 0;
  for (size_t i = 0; i < free.size(); ++i) {
    const auto [b, w] = scores[free[i]];
    reach = std::min(reach + b, limit);
    taken[i].resize(reach + 1);
    std::copy_n(cost.begin(), std::min(b, reach + 1), next.begin());
    offer_line(cost.data(), b, w, reach + 1, next.data(), taken[i].data());
    cost.swap(next);
  }

  const auto value = [&](int x) { return std::min(base.black + x, base.white - cost[x]); };
  int black = 0;
  for (int x = 0; x <= reach; ++x) {
    if (value(x) > value(black)) black = x;
  }
  for (size_t i = free.size(); i-- > 0;) {
    colours[free[i]] = taken[i][black];
    if (taken[i][black] != 0) black -= scores[free[i]].black;
  }
  return colouring;
}

// The lines in the order of b / (b + w), and how many of them must turn black for black to catch up.
struct Ranking {
  std::vector<int> order;
  int meeting = 0;
};

Ranking rank_lines(const std::vector<Armies>& scores) {
  Ranking ranking = {std::vector<int>(scores.size())};
  auto& [order, meeting] = ranking;
  std::iota(order.begin(), order.end(), 0);
  const auto cells = [&](int line) { return std::max(scores[line].black + scores[line].white, 1); };
  std::ranges::stable_sort(
      order, [&](int x, int y) { return scores[x].black * cells(y) > scores[y].black * cells(x); });
  int behind = 0;
  for (const Armies score : scores) behind += score.white;
  for (; meeting < std::ssize(order) && behind > 0; ++meeting)
    behind -= scores[order[meeting]].black + scores[order[meeting]].white;
  return ranking;
}

// Lines turn black in the order of their ranking, and those near where the armies meet are left free.
Colouring best_margin(const Colouring& colouring, int family) {
  constexpr int kFreeEachSide = 48;
  const std::vector<Armies> scores = score_family(colouring, family);
  const auto [order, meeting] = rank_lines(scores);
  Colouring sorted = colouring;
  std::vector<int> free;
  int limit = 0;
  for (int i = 0; i < std::ssize(order); ++i) {
    sorted.lines[family][order[i]] = i < meeting ? 1 : 0;
    if (i < meeting - kFreeEachSide || i >= meeting + kFreeEachSide) continue;
    free.push_back(order[i]);
    limit += scores[order[i]].black;
  }
  return recolour(std::move(sorted), family, scores, free, limit);
}

int value_by(const std::vector<Armies>& scores, const std::vector<uint8_t>& colours) {
  Armies armies;
  for (size_t line = 0; line < colours.size(); ++line) {
    armies.black += colours[line] == 0 ? 0 : scores[line].black;
    armies.white += colours[line] == 0 ? scores[line].white : 0;
  }
  return armies.value();
}

// Whether some colours of the family give a greater value T. They would need pB + qW ≥ (p + q)T for any
// weights. With those of the line at which the armies meet, few lines can leave their better colour.
bool can_improve(const Colouring& colouring, int family) {
  const std::vector<Armies> scores = score_family(colouring, family);
  const auto [order, meeting] = rank_lines(scores);
  if (meeting == 0) return false;  // white can have no queen
  const int64_t p = scores[order[meeting - 1]].white;
  const int64_t q = scores[order[meeting - 1]].black;
  const int value = value_by(scores, colouring.lines[family]);
  int64_t slack = -(p + q) * (value + 1);
  for (const auto [b, w] : scores) slack += std::max(p * b, q * w);
  if (slack < 0) return false;

  Colouring greedy = colouring;
  std::vector<int> free;
  int limit = 0;
  for (const int line : order) {
    const auto [b, w] = scores[line];
    greedy.lines[family][line] = p * b > q * w ? 1 : 0;
    if (std::abs(p * b - q * w) > slack) continue;
    free.push_back(line);
    limit += b;
  }
  return value_by(scores, recolour(std::move(greedy), family, scores, free, limit).lines[family]) > value;
}

// Most boards cannot be improved, and that is far quicker to show than the whole knapsack is to solve.
Colouring best_family_if_better(const Colouring& colouring, int family) {
  return can_improve(colouring, family) ? best_family(colouring, family) : colouring;
}

Colouring polish(Colouring colouring, Colouring (*improve)(const Colouring&, int)) {
  int value = count_armies(colouring).value();
  for (int family = 0, idle = 0; idle < kFamilies; family = (family + 1) % kFamilies, ++idle) {
    Colouring next = improve(colouring, family);
    if (next == colouring) continue;
    const int next_value = count_armies(next).value();
    if (next_value <= value) continue;
    colouring = std::move(next);
    value = next_value;
    idle = 0;
  }
  return colouring;
}

}  // namespace

Colouring best_family(const Colouring& colouring, int family) {
  const Board board = colouring.board;
  std::vector<int> all(board.lines(family));
  std::iota(all.begin(), all.end(), 0);
  // No value is above a quarter of the cells, and a best colouring passes its value by less than one line.
  return recolour(colouring, family, score_family(colouring, family), all,
                  board.cells() / 4 + board.side() * strands_per_line(board));
}

Colouring polish_exactly(Colouring colouring) { return polish(std::move(colouring), best_family_if_better); }

Colouring polish_margins(Colouring colouring) { return polish(std::move(colouring), best_margin); }

}  // namespace peaceable
