// A *pair*: a colouring of the rows and columns, which leaves the two slanted families to be coloured.
//
// As n is odd, a cell is named by (d, s), with row d + s and column s − d. It lies on diagonal 2d and
// skew-diagonal 2s. The masks δ and σ colour those by d and by s.
#pragma once

#include <bit>
#include <functional>

#include "proof/completions.hpp"
#include "proof/torus/symmetries.hpp"

namespace peaceable::proof::on_torus {

struct Pair {
  LineSet rows;
  LineSet columns;
};

// Bit s of entry d says whether the pair leaves cell (d, s) to black, or to white.
struct OpenCells {
  OpenCells(const Ring& ring, Pair pair);

  std::array<LineSet, kMaxProofSide> black{};
  std::array<LineSet, kMaxProofSide> white{};
};

using SkewScores = SkewScoresOf<32>;  // by s, given δ

// Whether no σ can give both armies `target`, by a few weighted sums of the two.
inline bool is_hopeless(const SkewScores& scores, int target) {
  const auto falls_short = [&](uint8_t of_black, uint8_t of_white) {
    uint32_t most = 0;
    for (size_t s = 0; s < scores.black.size(); ++s)
      most += std::max<uint8_t>(of_black * scores.black[s], of_white * scores.white[s]);
    return most < static_cast<uint32_t>((of_black + of_white) * target);
  };
  return falls_short(1, 1) || falls_short(1, 2) || falls_short(2, 1) || falls_short(1, 0) ||
         falls_short(0, 1);
}

Lines lines_of(const Ring& ring, Pair pair, LineSet delta, LineSet sigma);

// How far two families' sizes are from n/2. An eighth of a turn exchanges the straight and the slanted
// families, so a proof need look only at colourings whose slanted ones have at least the imbalance of the
// straight ones.
inline int imbalance(int n, int first, int second) {
  return (2 * first - n) * (2 * first - n) + (2 * second - n) * (2 * second - n);
}

// How many colourings this one then stands for: 0, 1 or 2.
int turn_weight(int n, const Lines& lines);

// The plain path: colours δ a line at a time, until even counting the rest for both armies is hopeless. It
// visits every colouring with both armies at least `target`. Throws Stopped.
void decide_plainly(const Ring& ring, Pair pair, int target, const std::function<void(const Lines&)>& visit,
                    const Cancelled& cancelled = never);

}  // namespace peaceable::proof::on_torus
