// Decides the pairs of a grid: flow tests prune the tree of rows and columns, and what is left is searched.
#pragma once

#include "kernels/proof/decider.hpp"

namespace peaceable::proof::on_grid {

std::unique_ptr<Decider> make_grid_decider(const Question& question, const ProofHardware& hardware,
                                           const Cancelled& cancelled);

}  // namespace peaceable::proof::on_grid
