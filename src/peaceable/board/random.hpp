// Random numbers that depend on their keys alone, for the host and the device.
#pragma once

#include <Random123/philox.h>

#include <cstdint>

#ifdef __CUDACC__
#define PEACEABLE_INLINE __host__ __device__ __forceinline__
#elif !defined(PEACEABLE_INLINE)
#define PEACEABLE_INLINE inline __attribute__((always_inline))
#endif

namespace peaceable {

struct RandomWords {
  uint32_t x, y, z, w;

  PEACEABLE_INLINE uint32_t of_family(int family) const {
    return family == 0 ? x : family == 1 ? y : family == 2 ? z : w;
  }
};

// Streams below these are pass numbers.
constexpr uint32_t kColourStream = 0xffffffffU;
constexpr uint32_t kQueenStream = 0xfffffffeU;
constexpr uint32_t kChoiceStream = 0xfffffffdU;

PEACEABLE_INLINE RandomWords random_words(uint64_t seed, uint64_t restart, uint32_t stream, uint32_t index) {
  constexpr unsigned kRounds = 7;  // the fewest with which Philox4x32 passes BigCrush
  const philox4x32_ctr_t counter = {
      {index, stream, static_cast<uint32_t>(restart), static_cast<uint32_t>(restart >> 32U)}};
  const philox4x32_key_t key = {{static_cast<uint32_t>(seed), static_cast<uint32_t>(seed >> 32U)}};
  const philox4x32_ctr_t out = philox4x32_R(kRounds, counter, key);
  return {out.v[0], out.v[1], out.v[2], out.v[3]};
}

PEACEABLE_INLINE int random_below(uint32_t random, int limit) {
  return static_cast<int>(static_cast<uint64_t>(random) * static_cast<uint32_t>(limit) >> 32U);
}

}  // namespace peaceable
