// The bound that any multipliers give over a box of the families' means, in exact integers.
#pragma once

#include "bounds/window/constraints.hpp"

namespace peaceable::window {

constexpr int kMeanBits = 10;  // means are whole numbers of 2⁻¹⁰
constexpr int32_t kMeanOne = 1 << kMeanBits;
constexpr int kMultiplierBits = 20;
constexpr int32_t kMultiplierOne = 1 << kMultiplierBits;

struct MeanBox {
  std::array<int32_t, kFamilies> centre{};
  std::array<int32_t, kFamilies> radius = {kMeanOne, kMeanOne, kMeanOne, kMeanOne};

  // The lower half for −1, and the upper for 1.
  MeanBox half(int family, int side) const;
  // By symmetry the means can be taken to have R ≥ C, D ≥ S, R − C ≥ D − S and R + C + D + S ≥ 0. False if
  // the box holds no point inside that cone.
  bool is_needed() const;
};

struct Multipliers {
  int32_t black_weight = kMultiplierOne / 2;  // from 0 to kMultiplierOne; white has the rest
  std::vector<int32_t> values;                // those of a class add up to 0
};

// A density is this many of the units that box_bound gives.
constexpr int64_t kBoundOne = int64_t{kCells} << (kMeanBits + kMultiplierBits);

// No odd torus whose means lie in the box has a greater density. Throws CheckError if the multipliers are
// malformed.
int64_t box_bound(const Constraints& constraints, const MeanBox& box, const Multipliers& multipliers);

// Rounded up.
double density_of(int64_t bound);

// Entry s becomes the sum of entry t times (−1)^|s ∩ t|.
void walsh_transform(std::vector<int64_t>& values);

}  // namespace peaceable::window
