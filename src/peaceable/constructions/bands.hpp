// The best patterns found for each modulus, which are part of the library (docs/stripes.md).
#pragma once

#include <vector>

#include "peaceable/board/certificate.hpp"

namespace peaceable {

// A pattern that beats the lift of its modulus, and every lift and band of a divisor of that.
struct Band {
  Colouring pattern;
  int value = 0;  // as its file states. A board laid from it is recounted.

  int modulus() const { return pattern.board.modulus; }
  double density() const { return peaceable::density(pattern.board, value); }
};

const std::vector<Band>& shipped_bands();  // by rising modulus

// The bands that can be laid on the n-torus, densest first.
std::vector<Band> bands_for(int n);

}  // namespace peaceable
