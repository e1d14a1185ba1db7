// The boards that a proof on the torus plants: good colourings of seeded pairs.
#pragma once

#include <cmath>

#include "proof/torus/units.hpp"

namespace peaceable::proof::on_torus {

struct Plant {
  uint64_t unit = 0;
  Lines lines{};  // its pair is one that the unit lists
  int value = 0;
  // The least bound of any tilt on its pair and shape, in queens, or a little less. The second has
  // |Nᵀδ′| / |δ′| in place of the norm.
  double norm_bound = HUGE_VAL;
  double ellipsoid_bound = HUGE_VAL;

  double margin() const { return std::max(ellipsoid_bound - value, 0.0); }
};

// The nearest to being pruned come first. Throws Stopped.
std::vector<Plant> choose_plants(const TorusUnits& units, Range range, uint64_t seed,
                                 const Cancelled& cancelled);

}  // namespace peaceable::proof::on_torus
