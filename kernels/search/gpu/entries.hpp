// What nvcc compiles, as plain C++ sees it.
#pragma once

#include <cuda_runtime_api.h>

#include "kernels/device/arena.hpp"

namespace peaceable {

// For cudaLaunchKernel. A search's kernel takes one Launches, and a proof's its part of a ProofLaunch.
const void* search_entry_of(const Kernel& kernel);
const void* proof_entry_of(const Kernel& kernel);

void reduce_on(cudaStream_t stream, Arena& arena, const Reduction& reduction);

}  // namespace peaceable
