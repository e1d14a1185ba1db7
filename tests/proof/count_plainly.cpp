#include "tests/proof/count_plainly.hpp"

namespace peaceable::proof::on_grid {
namespace {

// ways[b][w] counts the colourings of the skew-diagonals so far, with each army counted up to its least.
uint64_t count_skews(const std::vector<Armies>& scores, Armies least) {
  const size_t width = least.white + 1;
  std::vector<uint64_t> ways((least.black + 1) * width);
  ways[0] = 1;
  for (const Armies score : scores) {
    std::vector<uint64_t> next(ways.size());
    for (int b = 0; b <= least.black; ++b) {
      for (int w = 0; w <= least.white; ++w) {
        next[std::min(b + score.black, least.black) * width + w] += ways[b * width + w];
        next[b * width + std::min(w + score.white, least.white)] += ways[b * width + w];
      }
    }
    ways = std::move(next);
  }
  return ways.back();
}

// `scores` has the cells of each skew-diagonal that the diagonals below `diagonal` have not taken away.
uint64_t count_from(int n, Node pair, Armies least, int diagonal, const std::vector<Armies>& scores) {
  Armies most;
  int either = 0;
  for (const Armies score : scores) {
    most = {most.black + score.black, most.white + score.white};
    either += std::max(score.black, score.white);
  }
  if (most.black < least.black || most.white < least.white || either < least.black + least.white) return 0;
  if (diagonal == 2 * n - 1) return count_skews(scores, least);
  uint64_t count = 0;
  for (const uint32_t lost : {0U, 1U}) {
    std::vector<Armies> rest = scores;
    for (int row = std::max(0, diagonal - n + 1); row <= std::min(diagonal, n - 1); ++row) {
      const int column = row - diagonal + n - 1;
      if ((pair.rows >> row & 1U) == lost && (pair.columns >> column & 1U) == lost)
        --(lost == 1 ? rest[row + column].black : rest[row + column].white);
    }
    count += count_from(n, pair, least, diagonal + 1, rest);
  }
  return count;
}

}  // namespace

uint64_t count_plainly(int n, Node pair, Armies least) {
  std::vector<Armies> scores(2 * n - 1);
  for (int row = 0; row < n; ++row) {
    for (int column = 0; column < n; ++column) {
      const uint32_t colour = pair.rows >> row & 1U;
      if (colour == (pair.columns >> column & 1U))
        ++(colour == 1 ? scores[row + column].black : scores[row + column].white);
    }
  }
  return count_from(n, pair, least, 0, scores);
}

}  // namespace peaceable::proof::on_grid
