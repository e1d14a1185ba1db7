// The tuned back end for one CPU core.
#pragma once

#include <string>
#include <vector>

#include "kernels/backend.hpp"

namespace peaceable {

// The instruction sets that this build has and this machine runs, best first.
std::vector<std::string> simd_targets();

// An empty name takes the best. Throws InputError for a name that simd_targets() lacks.
std::unique_ptr<Backend> make_cpu_backend(const std::string& simd_target = "");

}  // namespace peaceable
