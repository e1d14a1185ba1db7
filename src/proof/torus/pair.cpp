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
  // What flipping each d adds to the stakes. They start with δ all white.
  const OpenCells open(ring, pair);
  std::array<Stakes, kMaxProofSide> steps;
  Stakes stakes;
  for (int d = 0; d < ring.n; ++d) {
    for (int s = 0; s < ring.n; ++s) {
      steps[d].black[s] = open.black[d] >> s & 1U;
      steps[d].white[s] = -(open.white[d] >> s & 1U);
      stakes.white[s] += open.white[d] >> s & 1U;
    }
  }
  LineSet delta = 0;
  for (uint64_t gray = 1;; ++gray) {
    if (gray % 4096 == 0) leave_if(cancelled);
    if (!is_hopeless(stakes, target))
      Completions(stakes, ring.n, {}, [&](uint64_t sigma) {
        visit(lines_of(ring, pair, delta, sigma));
      }).visit_all({target, target});
    if (gray > ring.full) return;
    const int d = std::countr_zero(gray);
    delta ^= 1U << d;
    Stakes& step = steps[d];
    for (size_t s = 0; s < stakes.black.size(); ++s) {
      stakes.black[s] += step.black[s];
      stakes.white[s] += step.white[s];
      step.black[s] = -step.black[s];
      step.white[s] = -step.white[s];
    }
  }
}

}  // namespace peaceable::proof::on_torus
