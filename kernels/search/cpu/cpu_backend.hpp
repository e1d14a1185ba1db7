// The tuned back end for one CPU core.
#pragma once

#include <string>
#include <vector>

#include "kernels/search/backend.hpp"
#include "kernels/device/simd_target.hpp"

namespace peaceable {

// An empty name takes the best. Throws InputError for a name that simd_targets() lacks.
std::unique_ptr<Backend> make_cpu_backend(const std::string& simd_target = "");

}  // namespace peaceable
