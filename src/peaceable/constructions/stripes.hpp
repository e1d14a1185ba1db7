// Stripe patterns laid on a torus (docs/stripes.md).
#pragma once

#include <array>

#include "peaceable/board/certificate.hpp"

namespace peaceable {

// Line k of family f takes arc ⌊(k · m + offsets[f]) / n⌋ mod m.
using Offsets = std::array<int, kFamilies>;

// The best pattern found, which is part of the library.
const Colouring& shipped_pattern();

Colouring lay_stripes(const Colouring& pattern, int n, const Offsets& offsets);

// Number `index` of a fixed sequence of offsets that shift the pattern by parts of a cell. The first is zero.
Offsets stripe_offsets(const Colouring& pattern, int index);

// The best board among the first offsets of that sequence.
Certificate best_stripes(const Colouring& pattern, int n);

}  // namespace peaceable
