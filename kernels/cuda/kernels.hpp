// What nvcc compiles, as plain C++ sees it.
#pragma once

#include <cuda_runtime_api.h>

#include "kernels/gpu/device.hpp"

namespace peaceable {

// For cudaLaunchKernel. Each takes one Launch.
const void* kernel_of(Method method);

Summary summarise_on(cudaStream_t stream, Scratch& scratch, const Launch& launch, int blocks);
void count_values_on(cudaStream_t stream, Scratch& scratch, const Launch& launch, int blocks,
                     const Histogram& histogram);

}  // namespace peaceable
