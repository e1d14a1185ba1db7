// The plain path on the grid: no flow, no weight and no symmetry.
#pragma once

#include "proof/grid/nodes.hpp"

namespace peaceable::proof::on_grid {

// What the flow test must give at least, if it sends no flow: the two maxima over the middle that
// docs/grid-proofs.md defines, found by trying every colouring of it.
struct MiddleMaxima {
  int excesses = 0;
  int radius = 0;
};

MiddleMaxima maximise_plainly(int n, int level, Node node, Split split, int p, int q);

}  // namespace peaceable::proof::on_grid
