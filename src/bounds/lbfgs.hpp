// libLBFGS, for both kinds of bound.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "peaceable/search/job.hpp"

namespace peaceable {

struct LbfgsLimits {
  int memory;  // the past steps that shape the next
  int steps;   // 0 is no limit
  int line_search_trials;
};

// Gives the value at a point, and sets the gradient there.
using LbfgsObjective = std::function<double(std::span<const double> point, std::span<double> gradient)>;

// Descends until a limit is met, `stops` is true or a line search fails, and returns the last good point. The
// first step has length 1, so the caller's units should make that a short one.
std::vector<double> run_lbfgs(const LbfgsObjective& objective, std::span<const double> start,
                              LbfgsLimits limits, const Cancelled& stops);

}  // namespace peaceable
