#include "proof/torus/pair.hpp"

namespace peaceable::proof {
namespace {

class Completions {
 public:
  Completions(const Stakes& stakes, int n, const std::function<void(LineSet)>& visit)
      : stakes_(stakes), visit_(visit) {
    for (int s = 0; s < n; ++s) {
      below_[s + 1] = {below_[s].black + stakes.black[s], below_[s].white + stakes.white[s],
                       below_[s].either + std::max(stakes.black[s], stakes.white[s])};
    }
  }

  // Colours the lines below `count`, with the armies still short by these amounts.
  void extend(int count, LineSet sigma, int black_short, int white_short) const {
    const Reach& reach = below_[count];
    if (reach.black < black_short || reach.white < white_short || reach.either < black_short + white_short)
      return;
    if (count == 0) return visit_(sigma);
    const int s = count - 1;
    extend(s, sigma | 1U << s, black_short - stakes_.black[s], white_short);
    extend(s, sigma, black_short, white_short - stakes_.white[s]);
  }

 private:
  struct Reach {
    int black = 0, white = 0, either = 0;
  };

  const Stakes& stakes_;
  const std::function<void(LineSet)>& visit_;
  std::array<Reach, kMaxProofSide + 1> below_{};
};

}  // namespace

OpenCells::OpenCells(const Ring& ring, Pair pair) {
  for (int d = 0; d < ring.n; ++d) {
    const LineSet rows = ring.turned(pair.rows, d);
    const LineSet columns = ring.turned(pair.columns, ring.n - d);
    black[d] = rows & columns;
    white[d] = ring.full & ~(rows | columns);
  }
}

void for_each_completion(const Stakes& stakes, int n, int target, const std::function<void(LineSet)>& visit) {
  Completions(stakes, n, visit).extend(n, 0, target, target);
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

void decide_plainly(const Ring& ring, Pair pair, int target, const std::function<void(const Lines&)>& visit) {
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
    if (!is_hopeless(stakes, target))
      for_each_completion(stakes, ring.n, target,
                          [&](LineSet sigma) { visit(lines_of(ring, pair, delta, sigma)); });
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

}  // namespace peaceable::proof
