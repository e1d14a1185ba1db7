// Looks for good multipliers and cuts, in floating point. Each bound that it gives has passed leaf_bound.
#pragma once

#include "bounds/grid/leaf.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable::bins {

struct Solution {
  Multipliers multipliers;
  // A factor of the relaxation's second moments, from which the leaf can be split. It is empty if the leaf is
  // the root, reached its aim, or came from a file of format 1.
  std::vector<int32_t> spread{};
  Bound bound{};
};

// What becomes of a leaf: one solution and no cut, or a cut and its two sides' solutions.
struct Outcome {
  std::vector<Solution> solutions;
  Cut split{};
};

// Splits a leaf that has a spread, and otherwise solves it afresh. No bound is above the start's. A solution
// stops once it proves the density `aim`, or that looks out of reach. Nothing if it is cancelled.
std::optional<Outcome> solve(const Bins& bins, const std::vector<Cut>& cuts, const Solution& start,
                             double aim, const Cancelled& cancelled);

}  // namespace peaceable::bins
