#include "bounds/grid/bins.hpp"

#include <bit>

namespace peaceable::bins {

int moment_in(int state, int moment) {
  constexpr std::array<unsigned, kMoments> kFactors = {1, 2, 4, 8, 1 | 2, 1 | 4, 2 | 4, 1 | 8, 2 | 8};
  return std::popcount(state & kFactors[moment]) % 2 == 0 ? 1 : -1;
}

Bins::Bins(int side)
    : m(side), terms(static_cast<size_t>(kMoments) * squares()), symmetry_cuts(4, Cut(size())) {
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
  // The factors only bring these cuts near the length of the others.
  for (int i = 0; i < m; ++i) {
    symmetry_cuts[0][1 + i] = symmetry_cuts[0][1 + m + i] = symmetry_cuts[1][1 + i] = 64;
    symmetry_cuts[1][1 + m + i] = -64;
    symmetry_cuts[2][1 + i] = symmetry_cuts[3][1 + m + i] = (2 * i + 1 - m) * (kMaxCutWeight / m);
  }
}

Cut opposite(Cut cut) {
  for (int32_t& weight : cut) weight = -weight;
  return cut;
}

}  // namespace peaceable::bins
