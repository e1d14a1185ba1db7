// The CUDA intrinsics behind `Threads`, for nvcc alone.
#pragma once

#include "kernels/device/kernel.hpp"

namespace peaceable {

extern __shared__ __align__(16) uint32_t shared_words[];  // NOLINT(modernize-avoid-c-arrays)

struct DeviceThreads {
  static constexpr uint32_t kAllLanes = 0xffffffffU;

  __device__ static int block() { return static_cast<int>(blockIdx.x); }
  __device__ static int index() { return static_cast<int>(threadIdx.x); }
  __device__ static int count() { return static_cast<int>(blockDim.x); }

  __device__ static uint32_t load(uint32_t word) { return shared_words[word]; }
  __device__ static void store(uint32_t word, uint32_t x) { shared_words[word] = x; }
  __device__ static void atomic_xor(uint32_t word, uint32_t x) { atomicXor(&shared_words[word], x); }
  __device__ static void atomic_or(uint32_t word, uint32_t x) { atomicOr(&shared_words[word], x); }
  __device__ static uint32_t atomic_add(uint32_t word, uint32_t x) {
    return atomicAdd(&shared_words[word], x);
  }

  // An array in shared memory. Its address is worked out once, and not again at each use.
  struct Array {
    uint32_t address;

    __device__ uint32_t load(int i) const { return *at(i); }
    __device__ void store(int i, uint32_t x) const { *at(i) = x; }
    __device__ Array from(int i) const { return {unforeseen(address + 4 * i)}; }
    __device__ uint32_t* at(int i) const {
      return static_cast<uint32_t*>(__cvta_shared_to_generic(address + 4 * i));
    }
  };

  __device__ static Array array(int first) {
    return Array{static_cast<uint32_t>(__cvta_generic_to_shared(shared_words))}.from(first);
  }

  __device__ static uint64_t add_global(uint64_t* total, uint64_t x) {
    return atomicAdd(reinterpret_cast<unsigned long long*>(total), x);
  }

  __device__ static uint64_t exchange_global(uint64_t* word, uint64_t x) {
    return atomicExch(reinterpret_cast<unsigned long long*>(word), x);
  }

  __device__ static void sync_block() { __syncthreads(); }
  __device__ static void sync_warp() { __syncwarp(); }
  __device__ static uint32_t ballot(bool vote) { return __ballot_sync(kAllLanes, static_cast<int>(vote)); }
  __device__ static uint32_t broadcast(uint32_t x, int lane) { return __shfl_sync(kAllLanes, x, lane); }
  __device__ static uint32_t broadcast_in_quad(uint32_t x, int place) {
    return __shfl_sync(kAllLanes, x, place, kQuad);
  }
  __device__ static uint32_t exchange(uint32_t x, int distance) {
    return __shfl_xor_sync(kAllLanes, x, distance);
  }

  __device__ static uint32_t warp_sum(uint32_t x) {
#if __CUDA_ARCH__ >= 800
    return __reduce_add_sync(kAllLanes, x);
#else
    for (int distance = kWarpSize / 2; distance > 0; distance /= 2) x += exchange(x, distance);
    return x;
#endif
  }

  __device__ static uint32_t warp_max(uint32_t x) {
#if __CUDA_ARCH__ >= 800
    return __reduce_max_sync(kAllLanes, x);
#else
    for (int distance = kWarpSize / 2; distance > 0; distance /= 2) x = max(x, exchange(x, distance));
    return x;
#endif
  }
};

// Lets a kernel index its argument where it lies. Older cards lack it, and their compiler works that out.
#if !defined(__CUDA_ARCH__) || __CUDA_ARCH__ >= 700
#define PEACEABLE_GRID_CONSTANT __grid_constant__
#else
#define PEACEABLE_GRID_CONSTANT
#endif

}  // namespace peaceable
