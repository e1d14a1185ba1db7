// Patterns laid on a torus (docs/stripes.md).
#pragma once

#include <array>
#include <vector>

#include "peaceable/board/certificate.hpp"

namespace peaceable {

// Line k of family f takes arc ⌊(k · m + offsets[f]) / n⌋ mod m of stripes with m arcs.
using Offsets = std::array<int, kFamilies>;

// One way to put a pattern of modulus d on a torus whose side d divides. Line k looks at the point that is
// k · turns / n of the way round, moved by its family's offset, on the circle of its residue modulo d.
struct Laying {
  Offsets offsets{};
  int turns = 1;  // has no factor in common with n / d
};

// The best stripes found, which are part of the library.
const Colouring& shipped_pattern();

// How often the colour changes along the pattern's circles.
int count_edges(const Colouring& pattern);

Colouring lay_pattern(const Colouring& pattern, int n, const Laying& laying);
Colouring lay_stripes(const Colouring& pattern, int n, const Offsets& offsets);

// The odd multiple of its modulus at which to draw a pattern: the last up to `side`, or else the first.
int side_to_draw(const Colouring& pattern, int side);

// Number `index` of a fixed sequence of layings, which shift the pattern by parts of a cell and go through
// the turns. The first is the plain one.
Laying nth_laying(const Colouring& pattern, int n, int index);
Offsets stripe_offsets(const Colouring& pattern, int index);

int layings_to_try(int n);

// The best board among the first layings of that sequence.
Certificate best_stripes(const Colouring& pattern, int n);

}  // namespace peaceable
