// The grid cut into m × m squares, and its four families into 6m bins (docs/grid-ceiling.md).
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace peaceable::bins {

constexpr int kLeastBins = 2;
constexpr int kMostBins = 32;

// Of R, C, D, S, RC, RD, CD, RS and CS, where each is a line's colour as ±1.
constexpr int kMoments = 9;
constexpr int kStates = 16;
constexpr int kAllBlack = 0;
constexpr int kAllWhite = kStates - 1;

// A moment's value in a state, whose bit f says that the line of family f is white.
int moment_in(int state, int moment);

// A moment on a square, as ½ x(x' + x") + ½ ⟨f, K(g' − g")⟩. Here f is the colouring of a bin of rows or
// columns, or the constant 1, and x is its mean. The other family crosses the square with two bins, or with
// one.
struct Term {
  int straight;
  int upper;
  int lower;
  bool reversed;  // f is read backwards
};

// A linear function of the bins' means, with the constant first. A node's boards make each of its cuts ≥ 0.
using Cut = std::vector<int32_t>;
constexpr int32_t kMaxCutWeight = 127;
constexpr int32_t kMaxCutConstant = 1 << 13;

// Number 0 stands for the constant 1. Then come m bins of rows, m of columns, 2m of diagonals and 2m of
// skew-diagonals.
struct Bins {
  explicit Bins(int side);

  int size() const { return 1 + 6 * m; }
  int first_slanted() const { return 1 + 2 * m; }
  int squares() const { return m * m; }

  int m;
  std::vector<Term> terms;  // by moment, then row, then column
  // What a bin's variance is charged at, for Legendre coefficient 1, 2 and 3. The last pays for all the rest.
  std::array<int, 3> charges = {3, 5, 5};
};

Cut opposite(Cut cut);

// The format of a tree's file, which fixes the symmetry cuts too.
constexpr int kTreeFormat = 2;

// Every board has an image under the square's symmetries and the exchange of colours that meets these.
std::vector<Cut> symmetry_cuts(const Bins& bins, int format = kTreeFormat);

}  // namespace peaceable::bins
