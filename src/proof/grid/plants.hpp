// The boards that a proof on the grid plants: good colourings below seeded roots. Annealing colours the
// middle too, so it goes for the very colourings that the flow test takes as its worst case.
#pragma once

#include "proof/climb.hpp"
#include "proof/grid/units.hpp"

namespace peaceable::proof::on_grid {

// It prefers the splits that the question leaves open. Throws Stopped.
std::vector<LocalOptimum> choose_plants(const GridUnits& units, Range range, const Question& question,
                                        const Cancelled& cancelled);

// Whether the rows and columns alone have room for both armies.
inline bool is_open(int n, Split split, Armies least) {
  return split.rows * split.columns >= least.black && (n - split.rows) * (n - split.columns) >= least.white;
}

}  // namespace peaceable::proof::on_grid
