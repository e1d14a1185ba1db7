#include "proof/torus/pair.hpp"

namespace peaceable::proof::on_torus {

OpenCells::OpenCells(const Ring& ring, Pair pair) {
  for (int d = 0; d < ring.n; ++d) {
    const LineSet rows = ring.turned(pair.rows, d);
    const LineSet columns = ring.turned(pair.columns, ring.n - d);
    black[d] = rows & columns;
    white[d] = ring.full & ~(rows | columns);
  }
}

Lines lines_of(const Ring& ring, Pair pair, LineSet delta, LineSet sigma) {
  const int half = (ring.n + 1) / 2 % ring.n;
  return {pair.rows, pair.columns, ring.scaled(delta, half), ring.scaled(sigma, half)};
}

int turn_weight(int n, const Lines& lines) {
  const int straight = imbalance(n, std::popcount(lines[kRows]), std::popcount(lines[kColumns]));
  const int slanted = imbalance(n, std::popcount(lines[kDiagonals]), std::popcount(lines[kSkewDiagonals]));
  return slanted > straight ? 2 : slanted == straight ? 1 : 0;
}

void decide_plainly(const Ring& ring, Pair pair, int target, const std::function<void(const Lines&)>& visit,
                    const Cancelled& cancelled) {
  // What each d adds to the scores. Until it has a colour it counts for both armies.
  const OpenCells open(ring, pair);
  std::array<SkewScores, kMaxProofSide> shares;
  SkewScores all;
  for (int d = 0; d < ring.n; ++d) {
    for (int s = 0; s < ring.n; ++s) {
      all.black[s] += shares[d].black[s] = open.black[d] >> s & 1U;
      all.white[s] += shares[d].white[s] = open.white[d] >> s & 1U;
    }
  }
  const auto colour = [&](const auto& self, int left, LineSet delta, const SkewScores& scores) -> void {
    if (is_hopeless(scores, target)) return;
    if (left == 12) leave_if(cancelled);
    if (left == 0) {
      return Completions(scores, ring.n, {},
                         [&](uint64_t sigma) { visit(lines_of(ring, pair, delta, sigma)); })
          .visit_all({target, target});
    }
    const int d = left - 1;
    SkewScores if_black = scores;
    SkewScores if_white = scores;
    for (size_t s = 0; s < scores.black.size(); ++s) {
      if_black.white[s] -= shares[d].white[s];
      if_white.black[s] -= shares[d].black[s];
    }
    self(self, d, delta | 1U << d, if_black);
    self(self, d, delta, if_white);
  };
  colour(colour, ring.n, 0, all);
}

}  // namespace peaceable::proof::on_torus
