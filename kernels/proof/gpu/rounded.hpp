// Single-precision operations, each rounded once, to nearest. On a GPU they are intrinsics, which are never
// contracted or approximated. The host must compile them without contraction.
#pragma once

#include <cmath>
#include <cstring>

#include "peaceable/board/random.hpp"

namespace peaceable::rounded {

#ifdef __CUDA_ARCH__
PEACEABLE_INLINE float add(float a, float b) { return __fadd_rn(a, b); }
PEACEABLE_INLINE float times(float a, float b) { return __fmul_rn(a, b); }
PEACEABLE_INLINE float add_product(float c, float a, float b) { return __fmaf_rn(a, b, c); }
PEACEABLE_INLINE float inverse(float a) { return __frcp_rn(a); }
#else
PEACEABLE_INLINE float add(float a, float b) { return a + b; }
PEACEABLE_INLINE float times(float a, float b) { return a * b; }
PEACEABLE_INLINE float add_product(float c, float a, float b) { return std::fma(a, b, c); }
PEACEABLE_INLINE float inverse(float a) { return 1 / a; }
#endif

// std::bit_cast is not for a device.
template <class To, class From>
PEACEABLE_INLINE To same_bits(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  memcpy(&to, &from, sizeof to);
  return to;
}

}  // namespace peaceable::rounded
