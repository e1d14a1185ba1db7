// Highway's instruction sets.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace peaceable {

// The instruction sets that this build has and this machine runs, best first.
const std::vector<int64_t>& usable_simd_targets();
std::vector<std::string> simd_targets();

// An empty name takes the best. Throws InputError for one that simd_targets() lacks.
int64_t simd_target_named(const std::string& name);

// Where a target stands in a dispatch table. Highway's own choice is global; with this one, several can be
// compared at once. A build with a single target has tables of one entry.
size_t table_index(int64_t target, size_t table_size);

}  // namespace peaceable
