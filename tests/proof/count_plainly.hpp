#pragma once

#include "proof/grid/nodes.hpp"

namespace peaceable::proof::on_grid {

// The colourings of a whole pair that have both armies, with no flow and no symmetry.
uint64_t count_plainly(int n, Node pair, Armies least);

}  // namespace peaceable::proof::on_grid
