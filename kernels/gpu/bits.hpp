// Bit operations that are one instruction on a GPU, with their host equivalents.
#pragma once

#include "peaceable/rules.hpp"

// The kernels' loops are short, and unrolling one with an unknown stride costs a division.
#ifdef __CUDA_ARCH__
#define PEACEABLE_NO_UNROLL _Pragma("unroll 1")
#else
#define PEACEABLE_NO_UNROLL
#endif

namespace peaceable {

PEACEABLE_INLINE int popcount(uint32_t bits) {
#ifdef __CUDA_ARCH__
  return __popc(bits);
#else
  return __builtin_popcount(bits);
#endif
}

// `bits` must not be zero.
PEACEABLE_INLINE int lowest_bit(uint32_t bits) {
#ifdef __CUDA_ARCH__
  return __ffs(static_cast<int>(bits)) - 1;
#else
  return __builtin_ctz(bits);
#endif
}

// 32 bits of high:low, from bit shift mod 32.
PEACEABLE_INLINE uint32_t funnel_shift(uint32_t low, uint32_t high, uint32_t shift) {
#ifdef __CUDA_ARCH__
  return __funnelshift_r(low, high, shift);
#else
  return static_cast<uint32_t>((uint64_t{high} << 32U | low) >> shift % 32);
#endif
}

// The lowest min(count, 32) bits.
PEACEABLE_INLINE uint32_t low_bits(uint32_t count) {
#ifdef __CUDA_ARCH__
  return __funnelshift_lc(0xffffffffU, 0, count);
#else
  return count < 32 ? (1U << count) - 1 : 0xffffffffU;
#endif
}

}  // namespace peaceable
