// Brackets a programme's global maximum by branching over the set sizes.
#pragma once

#include <functional>

#include "bounds/programmes/programme.hpp"

namespace peaceable {

// feasible ≤ maximum ≤ proved, at every moment of the search.
struct Bracket {
  double feasible = 0;  // the point's objective, rounded down
  double proved = 1;
  Point point;
  long boxes = 0;
};

// `go_on` sees the bracket after each split, and ends the search by returning false.
Bracket bracket_maximum(const Programme& programme, double tolerance,
                        const std::function<bool(const Bracket&)>& go_on);

}  // namespace peaceable
