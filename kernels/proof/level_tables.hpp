// The tables of one level's flow tests, on a device.
#pragma once

#include "kernels/device/arena.hpp"
#include "kernels/proof/gpu/kernels.hpp"
#include "kernels/proof/node_batch.hpp"

namespace peaceable::proof::on_grid {

// Numbers the black lines that a node of some level has left.
inline int table_of(Split left) { return left.rows * (kMaxMiddle + 1) + left.columns; }

// A launch for this level, with all that does not depend on its nodes. The arena keeps the tables.
NodeLaunch send_level(NodeBatches& batches, int level, Device& device, Arena& arena);

}  // namespace peaceable::proof::on_grid
