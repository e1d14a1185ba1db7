// What nvcc declares by itself, for clang-tidy.
#pragma once

#include <cuda_runtime.h>
#include <thrust/system/cuda/execution_policy.h>

#include "kernels/search/gpu/reduce.hpp"

// Only nvcc can instantiate Thrust's CUDA algorithms, so the sequential ones stand in.
namespace thrust::cuda {
struct StandIn {
  explicit StandIn(peaceable::Arena& /*arena*/) {}
  static auto on(cudaStream_t /*stream*/) { return thrust::seq; }
};
}  // namespace thrust::cuda
#define par_nosync StandIn

#define __launch_bounds__(threads, blocks) __attribute__((annotate("bounds", threads, blocks)))
#undef __align__
#define __align__(bytes) __attribute__((aligned(bytes)))
#undef __grid_constant__
#define __grid_constant__

extern const uint3 threadIdx, blockIdx, blockDim;
unsigned atomicXor(unsigned*, unsigned);
unsigned atomicOr(unsigned*, unsigned);
unsigned long long atomicExch(unsigned long long*, unsigned long long);
size_t __cvta_generic_to_shared(const void*);
void* __cvta_shared_to_generic(size_t);
unsigned atomicAdd(unsigned*, unsigned);
unsigned long long atomicAdd(unsigned long long*, unsigned long long);
unsigned max(unsigned, unsigned);
void __syncthreads();
void __syncwarp();
unsigned __ballot_sync(unsigned, int);
unsigned __shfl_sync(unsigned, unsigned, int, int = 32);
unsigned __shfl_xor_sync(unsigned, unsigned, int);
