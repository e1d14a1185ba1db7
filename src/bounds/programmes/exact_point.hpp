#pragma once

#include "bounds/programmes/relaxation.hpp"

namespace peaceable {

// Turns a floating-point solution with these set sizes into a rational point with the same empty regions.
// Returns it only if it passes `violation`.
std::optional<Point> exact_point(const Programme& programme, const Sizes& sizes,
                                 const std::vector<double>& regions);

}  // namespace peaceable
