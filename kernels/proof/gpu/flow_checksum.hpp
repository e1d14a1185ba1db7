// What one flow test adds to a proof's `flow_checksum`, on the host or on a device.
#pragma once

#include "peaceable/board/random.hpp"

namespace peaceable::proof::on_grid {

// `slacks` starts at 0, and takes in each child's in the order of their choices.
PEACEABLE_INLINE uint32_t with_slack(uint32_t slacks, int slack) {
  return slacks * 0x9e3779b1U + static_cast<uint32_t>(slack);
}

// It has 27 bits, so that a warp's sum fits a word.
PEACEABLE_INLINE uint32_t flow_checksum_of(uint32_t rows, uint32_t columns, uint32_t slacks) {
  const uint32_t mixed = rows * 0x85ebca6bU + columns * 0xc2b2ae35U + slacks;
  return (mixed ^ mixed >> 15U) * 0x27d4eb2fU >> 5U;
}

}  // namespace peaceable::proof::on_grid
