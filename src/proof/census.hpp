// From colourings to queens. Many colourings hold the same queens, as a line with no queen may take either
// colour, and one with a queen to spare holds several placements.
#pragma once

#include "proof/units.hpp"

namespace peaceable::proof {

// Of a finished count. `placed` is the number of queens a side to list placements for, if any: the target, or
// 0. Throws Stopped.
Census take_census(const Units& units, const Findings& total, std::optional<int> placed,
                   const Cancelled& cancelled);

}  // namespace peaceable::proof
