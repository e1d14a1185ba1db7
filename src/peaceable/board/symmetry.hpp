// Multipliers: maps of a board onto itself that keep each family.
#pragma once

#include <vector>

#include "peaceable/board/board.hpp"

namespace peaceable {

// The lines of one family that a symmetric restart flips together, lowest first.
using Orbit = std::vector<int>;

// On a torus, line k goes to multiplier · k. On the grid and on a pattern, −1 reverses each family.
std::vector<Orbit> orbits_of(Board board, int multiplier, int family);

// One generator for each cyclic group of multipliers with 2 to `max_order` members, by rising order.
std::vector<int> multipliers_of(Board board, int max_order);

// Moves cell (r, c) of a torus to (unit · r, unit · c).
Placement multiply(const Placement& placement, int unit);

// The unit after which the most neighbouring cells are alike.
int most_regular_unit(const Placement& placement);

}  // namespace peaceable
