// Decides a pair that has failed a probe. Its norm is too large, but few δ come near that norm, and they are
// the points of a small ellipsoid.
#pragma once

#include "proof/torus/sizes.hpp"

namespace peaceable::proof {

// Visits every colouring of the probe's shapes with both armies at least `target`. Returns how many δ it
// tried.
uint64_t search_sphere(const Ring& ring, Pair pair, const Probe& probe, int target,
                       const std::function<void(const Lines&)>& visit);

}  // namespace peaceable::proof
