// What a listed pair counts for, on the host and the device.
#pragma once

#include "peaceable/search/rules.hpp"

namespace peaceable::proof::on_torus {

// The pairs that one stands for, by the sets that its rows and its columns stand for. The colours may be
// exchanged, and if the two classes differ the board may be transposed.
PEACEABLE_INLINE uint32_t pair_weight(uint32_t row_sets, uint32_t column_sets, bool one_class, int fault) {
  return row_sets * column_sets * (one_class ? 2 - fault : 4);
}

// Its share of a proof's checksum, if it is probed. `failed` has a bit for each tilt.
PEACEABLE_INLINE uint64_t probed_checksum(uint32_t rows, uint32_t columns, uint32_t failed, uint64_t tried) {
  const uint32_t words[] = {rows, columns, failed};  // NOLINT(modernize-avoid-c-arrays): for the device
  return result_checksum(tried, 0, static_cast<const uint32_t*>(words), 3);
}

}  // namespace peaceable::proof::on_torus
