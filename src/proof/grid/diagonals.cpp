#include "proof/grid/diagonals.hpp"

#include "proof/grid/flow_test.hpp"
#include "proof/seeded_fault.hpp"

namespace peaceable::proof::on_grid {
namespace {

// The weights add up to this. An edge adds at most twice that to each of two excesses, and twice to the
// constant.
constexpr int kFineSum = 1024;
static_assert(int64_t{6} * kFineSum * kMaxProofSide * kMaxProofSide < INT32_MAX);

class DiagonalSearch {
 public:
  DiagonalSearch(int n, Node pair, const Enumeration& enumeration)
      : lines_(2 * n - 1), pair_(pair), enumeration_(enumeration) {
    std::array<int, kMaxSlanted> degrees{};
    edges_.reserve(static_cast<size_t>(n) * n);
    for (int row = 0; row < n; ++row) {
      for (int column = 0; column < n; ++column) {
        const bool black = (pair.rows >> row & 1U) != 0;
        if (black != ((pair.columns >> column & 1U) != 0)) continue;
        ++degrees[edges_.emplace_back(Edge{row - column + n - 1, lines_ + row + column, black, 0}).diagonal];
      }
    }
    for (int d = 0; d < lines_; ++d) order_.emplace_back(-degrees[d], d);
    std::sort(order_.begin(), order_.end());
  }

  Effort run() {
    if (const auto weight = surviving_weight(kFineSum / 2, kFineSum / 4, 9, 24)) {
      effort_.survived = true;
      descend(0, *weight);
    }
    return effort_;
  }

 private:
  struct Edge {
    int diagonal;
    int skew;
    bool black;
    int flow;  // from the first to the second
  };

  // How far the bound is above the armies' weighted sum, once the flow has settled or that is negative.
  int slack_at(int p, int sweeps) {
    const int q = kFineSum - p;
    const int extra = seeded_fault(Fault::kCapacity) * kFineSum / (4 * kWeightSum);
    const std::array<int, 2> capacities = {q + extra, p + extra};
    int constant = -4 * (p * enumeration_.least.black + q * enumeration_.least.white);
    excess_.fill(0);
    for (Edge& edge : edges_) {
      const int capacity = capacities[edge.black ? 1 : 0];
      const int sign = signs_[edge.diagonal];
      edge.flow = sign != 0 ? sign * capacity : std::clamp(edge.flow, -capacity, capacity);
      excess_[edge.diagonal] += (edge.black ? p : -q) - edge.flow;
      excess_[edge.skew] += (edge.black ? p : -q) + edge.flow;
      constant += 2 * (edge.black ? p : q);
    }
    for (int sweep = 0, before = INT32_MAX;; ++sweep) {
      int slack = constant;
      for (int line = 0; line < 2 * lines_; ++line)
        slack += signs_[line] != 0 ? signs_[line] * excess_[line] : std::abs(excess_[line]);
      // It gives up when the slack falls too slowly to reach 0.
      if (slack < 0 || sweep >= sweeps || (sweep > 2 && before - slack < slack / 64)) return slack;
      before = slack;
      even_out(capacities);
    }
  }

  void even_out(std::array<int, 2> capacities) {
    for (Edge& edge : edges_) {
      if (signs_[edge.diagonal] != 0) continue;
      const int capacity = capacities[edge.black ? 1 : 0];
      const int flow =
          std::clamp(edge.flow + 3 * (excess_[edge.diagonal] - excess_[edge.skew]) / 4, -capacity, capacity);
      excess_[edge.diagonal] -= flow - edge.flow;
      excess_[edge.skew] += flow - edge.flow;
      edge.flow = flow;
    }
  }

  // Whether black does better by its target than white, in the colouring that the excesses suggest.
  bool black_leads() const {
    int lead = enumeration_.least.white - enumeration_.least.black;
    for (const Edge& edge : edges_) {
      const int sign = signs_[edge.diagonal];
      const bool diagonal = sign != 0 ? sign > 0 : excess_[edge.diagonal] > 0;
      if (diagonal == edge.black && (excess_[edge.skew] > 0) == edge.black) lead += edge.black ? 1 : -1;
    }
    return lead > 0;
  }

  // Bisects for black's weight. Nothing if one of them refutes the diagonals so far, and otherwise the best.
  std::optional<int> surviving_weight(int p, int step, int rounds, int sweeps) {
    std::pair<int, int> best = {INT32_MAX, p};
    for (int round = 0; round < rounds; ++round, step /= 2) {
      best = std::min(best, {slack_at(p, sweeps), p});
      if (best.first < 0) return std::nullopt;
      p = std::clamp(p + (black_leads() ? -step : step), 0, kFineSum);
    }
    return best.second;
  }

  // In these scores the diagonals that have no colour yet count for both armies.
  SkewScoresOf<64> scores() const {
    SkewScoresOf<64> scores;
    for (const Edge& edge : edges_) {
      if (signs_[edge.diagonal] != (edge.black ? -1 : 1))
        ++(edge.black ? scores.black : scores.white)[edge.skew - lines_];
    }
    return scores;
  }

  bool has_enough_edges() const {
    Armies most;
    for (const Edge& edge : edges_) {
      if (signs_[edge.diagonal] != (edge.black ? -1 : 1)) ++(edge.black ? most.black : most.white);
    }
    return most.black >= enumeration_.least.black && most.white >= enumeration_.least.white;
  }

  void descend(int depth, int p) {
    leave_if(*enumeration_.cancelled);
    if (depth == lines_) return complete();
    const auto [minus_degree, line] = order_[depth];
    const int likely = excess_[line] > 0 ? 1 : -1;
    for (const int sign : {likely, -likely}) {
      if (!enumeration_.diagonals.allows(line, sign > 0)) continue;
      signs_[line] = sign;
      if (minus_degree == 0) {
        descend(depth + 1, p);
      } else if (has_enough_edges()) {
        if (const auto weight = surviving_weight(p, kFineSum / 12, 5, 8)) descend(depth + 1, *weight);
      }
    }
    signs_[line] = 0;
  }

  void complete() {
    ++effort_.tried;
    uint64_t diagonals = 0;
    for (int d = 0; d < lines_; ++d) diagonals |= uint64_t{signs_[d] > 0} << d;
    Completions(scores(), lines_, enumeration_.skews, [&](uint64_t skews) {
      enumeration_.visit({pair_.rows, pair_.columns, diagonals, skews});
    }).visit_all(enumeration_.least);
  }

  int lines_;  // of each slanted family
  Node pair_;
  const Enumeration& enumeration_;
  std::vector<Edge> edges_;
  std::vector<std::pair<int, int>> order_;  // the diagonals, with the most edges first
  std::array<int, kMaxSlanted> signs_{};    // 1 for black, −1 for white, and 0 for no colour yet
  std::array<int, kMaxSlanted> excess_{};
  Effort effort_;
};

}  // namespace

Effort search_diagonals(int n, Node pair, const Enumeration& enumeration) {
  return DiagonalSearch(n, pair, enumeration).run();
}

}  // namespace peaceable::proof::on_grid
