// The tuned back end for one CPU core.
#pragma once

#include <string>
#include <vector>

#include "kernels/device/simd_target.hpp"
#include "kernels/search/backend.hpp"
#include "peaceable/search/trace.hpp"

namespace peaceable {

// An empty name takes the best. Throws InputError for a name that simd_targets() lacks.
std::unique_ptr<Backend> make_cpu_backend(const std::string& simd_target = "");

// Runs one restart of swap search again.
SwapPath swap_path(const Job& job, uint64_t restart);

}  // namespace peaceable
