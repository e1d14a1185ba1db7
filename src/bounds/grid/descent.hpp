// Runs of L-BFGS on nodes' Lagrangians.
#pragma once

#include "bounds/grid/relaxation.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable::bins {

// Gives the value at the first argument, and sets the second to the slope.
using Objective = std::function<double(const Vector&, Vector&)>;

// The last call of the objective is at the best point.
void minimise(const Objective& objective, const Vector& start, int steps, const Cancelled& cancelled);

void descend(Relaxation& node, int steps, const Cancelled& cancelled);

// The same for two children, whose last cuts are opposite. That cut turns too, so as to lower the higher
// of their bounds. It keeps to `centre`, a value for each bin's mean: a cut that may shift as well drifts to
// the edge of its node, and splits nothing.
void descend_together(Relaxation& first, Relaxation& second, const Vector& centre, int steps,
                      const Cancelled& cancelled);

}  // namespace peaceable::bins
