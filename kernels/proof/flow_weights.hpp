// Which weight each level's flow test takes. Any choice is sound, but a record's counts depend on it, so it
// is made from a fixed sample, in integers.
#pragma once

#include "kernels/proof/node_batch.hpp"

namespace peaceable::proof::on_grid {

// Black's weight by level, or none where a test would not pay. The batches must be empty, and are left so.
using Weights = std::vector<std::optional<int>>;
Weights choose_weights(NodeBatches& batches, Armies least, Split split, int root_level,
                       const Cancelled& cancelled);

}  // namespace peaceable::proof::on_grid
