// Sets of lines of one family of an odd torus, as bit masks, and their classes under x → ux + a.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "proof/question.hpp"

namespace peaceable::proof::on_torus {

using LineSet = uint32_t;  // bit k is line k, and a set bit is black

class Ring {
 public:
  explicit Ring(int side);

  // Bit k of the result is bit k + by of the set.
  LineSet turned(LineSet set, int by) const { return (set >> by | set << (n - by)) & full; }
  // Bit k of the result is bit factor · k of the set.
  LineSet scaled(LineSet set, int factor) const;
  LineSet least_turn(LineSet set) const;

  int n;
  LineSet full;
  std::vector<int> units;

 private:
  std::vector<std::array<LineSet, 256>> scaled_bytes_;  // by factor and byte
};

// A set that stands for `count` sets, itself among them.
struct Representative {
  LineSet set;
  uint32_t count;
};

// The least set of each class with fewer than n/2 lines, by size and then by value. Throws Stopped.
std::vector<Representative> affine_classes(const Ring& ring, const Cancelled& cancelled = never);
// The least set of the class of this set, or of its complement if that has fewer lines.
LineSet class_of(const Ring& ring, LineSet set);
// A class, split into its classes under x → ±x + a.
std::vector<Representative> bracelets_of(const Ring& ring, LineSet set);

// Upper bounds, in quarters, on the moduli of the Fourier coefficients 1 to (n − 1)/2 of the set's signs.
using Spectrum = std::array<uint8_t, 16>;
Spectrum spectrum_of(const Ring& ring, LineSet set);

}  // namespace peaceable::proof::on_torus
