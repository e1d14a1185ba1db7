// Looks for good multipliers for a node, in floating point. What it gives has passed leaf_bound.
#pragma once

#include "bounds/grid/leaf.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable::bins {

struct Solution {
  Multipliers multipliers;
  // A factor of the relaxation's second moments, a column after another, for the next solve to start from. It
  // may be empty.
  std::vector<int32_t> spread{};
  Bound bound{};
  Cut split{};  // where to branch; empty if the aim was reached
};

// It stops once the density `aim` is proved, or looks out of reach. Nothing if it is cancelled.
std::optional<Solution> solve(const Bins& bins, const std::vector<Cut>& cuts, const Solution& start,
                              double aim, const Cancelled& cancelled);

}  // namespace peaceable::bins
