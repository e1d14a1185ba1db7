// Decides a pair that has failed a probe. Its norm is too large, but few δ come near that norm, and they are
// the points of a small ellipsoid.
#pragma once

#include "proof/torus/sizes.hpp"

namespace peaceable::proof::on_torus {

struct Enumeration {
  int target;
  std::function<void(const Lines&)> visit;
  const Cancelled* cancelled;
  FixedLines delta{};
  FixedLines sigma{};
};

// Visits every colouring of the probe's shapes with both armies at the target. Returns how many δ it tried.
// Throws Stopped.
uint64_t search_sphere(const Ring& ring, Pair pair, const Probe& probe, const Enumeration& enumeration);

}  // namespace peaceable::proof::on_torus
