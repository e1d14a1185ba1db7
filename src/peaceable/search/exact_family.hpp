// Given three families, the best colouring of the fourth is a knapsack problem.
#pragma once

#include "peaceable/board/board.hpp"

namespace peaceable {

// A colouring of greatest value among those that differ from this one in `family` only.
Colouring best_family(const Colouring& colouring, int family);

// Applies best_family in turn until no family raises the value.
Colouring polish_exactly(Colouring colouring);

// The same with only the lines whose colour is in most doubt, which costs n² and not n³.
Colouring polish_margins(Colouring colouring);

}  // namespace peaceable
