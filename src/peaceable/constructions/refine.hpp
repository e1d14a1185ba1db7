// Patterns of any fineness, made from other boards and improved by moving their edges (docs/stripes.md).
#pragma once

#include "peaceable/board/certificate.hpp"

namespace peaceable {

// Anneals gently, and then gathers each circle's black arcs where that costs nothing. It never lowers the
// value.
Colouring refine(Colouring pattern);

// The best that `recut` and `refine` make of any of the boards. Throws InputError if none can be recut.
Certificate best_pattern(const std::vector<Colouring>& from, Board to);

}  // namespace peaceable
