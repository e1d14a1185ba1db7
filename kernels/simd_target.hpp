#pragma once

#include <hwy/targets.h>

#include <algorithm>

namespace peaceable {

// Where a target stands in a dispatch table. Highway's own choice is global; with this one, several can be
// compared at once. A build with a single target has tables of one entry.
inline size_t table_index(int64_t target, size_t table_size) {
  hwy::ChosenTarget chosen;
  chosen.Update(target);
  return std::min(chosen.GetIndex(), table_size - 1);
}

}  // namespace peaceable
