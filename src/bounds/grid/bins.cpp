#include "bounds/grid/bins.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <functional>

namespace peaceable::bins {
namespace {

// In both sets, the factors only bring these cuts near the length of the others.
std::vector<Cut> cuts_of_format_1(const Bins& bins) {
  const int m = bins.m;
  std::vector<Cut> cuts(4, Cut(bins.size()));
  for (int i = 0; i < m; ++i) {
    cuts[0][1 + i] = cuts[0][1 + m + i] = cuts[1][1 + i] = 64;
    cuts[1][1 + m + i] = -64;
    cuts[2][1 + i] = cuts[3][1 + m + i] = (2 * i + 1 - m) * (kMaxCutWeight / m);
  }
  return cuts;
}

// The total colour, its trend to the right, and its trend downwards less that. A cut saves half of the tree
// only if the relaxation varies much across it, and these are near the directions in which it varies most.
std::vector<Cut> cuts_by_trends(const Bins& bins) {
  const int m = bins.m;
  const int factor = 64 / m;
  Cut total(bins.size());
  Cut right(bins.size());
  Cut down(bins.size());
  for (int i = 0; i < m; ++i) {
    total[1 + i] = total[1 + m + i] = factor * 2 * m;
    down[1 + i] = right[1 + m + i] = factor * 2 * (2 * i + 1 - m);
  }
  for (int k = 0; k < 2 * m; ++k) {
    const int diagonal = bins.first_slanted() + k;
    const int skew = diagonal + 2 * m;
    const int place = 2 * k + 1 - 2 * m;
    const int length = 2 * m - std::abs(place);
    total[diagonal] = total[skew] = factor * length;
    down[diagonal] = down[skew] = right[skew] = factor * std::clamp(place, -length, length);
    right[diagonal] = -right[skew];
  }
  std::ranges::transform(down, right, down.begin(), std::minus());
  return {total, right, down};
}

}  // namespace

int moment_in(int state, int moment) {
  constexpr std::array<unsigned, kMoments> kFactors = {1, 2, 4, 8, 1 | 2, 1 | 4, 2 | 4, 1 | 8, 2 | 8};
  return std::popcount(state & kFactors[moment]) % 2 == 0 ? 1 : -1;
}

Bins::Bins(int side) : m(side), terms(static_cast<size_t>(kMoments) * squares()) {
  for (int square = 0; square < squares(); ++square) {
    const int i = square / m;
    const int j = square % m;
    const int row = 1 + i;
    const int column = 1 + m + j;
    const int diagonal = first_slanted() + i - j + m;
    const int skew = first_slanted() + 2 * m + i + j + 1;
    const std::array<Term, kMoments> moments = {{{0, row, row, false},
                                                 {0, column, column, false},
                                                 {0, diagonal, diagonal - 1, false},
                                                 {0, skew, skew - 1, false},
                                                 {row, column, column, false},
                                                 {row, diagonal, diagonal - 1, false},
                                                 {column, diagonal, diagonal - 1, true},
                                                 {row, skew, skew - 1, false},
                                                 {column, skew, skew - 1, false}}};
    for (int moment = 0; moment < kMoments; ++moment) terms[moment * squares() + square] = moments[moment];
  }
}

Cut opposite(Cut cut) {
  for (int32_t& weight : cut) weight = -weight;
  return cut;
}

std::vector<Cut> symmetry_cuts(const Bins& bins, int format) {
  return format == 1 ? cuts_of_format_1(bins) : cuts_by_trends(bins);
}

}  // namespace peaceable::bins
