// Global memory that the threads of a proof's kernels fill.
#pragma once

#include "kernels/device/bits.hpp"

namespace peaceable {

// The next free place of a queue, for each thread that wants one. The whole warp must call it.
template <class Threads>
PEACEABLE_INLINE uint32_t claim_place(Threads& threads, uint64_t* length, bool wanted) {
  const uint32_t takers = threads.ballot(wanted);
  const uint32_t lane = static_cast<uint32_t>(threads.index()) % kWarpSize;
  uint32_t first = 0;
  if (lane == 0 && takers != 0) first = static_cast<uint32_t>(threads.add_global(length, popcount(takers)));
  return threads.broadcast(first, 0) + popcount(takers & low_bits(lane));
}

// Adds every thread's term to a total, with one atomic. The whole warp must call it.
template <class Threads>
PEACEABLE_INLINE void add_by_warp(Threads& threads, uint64_t* total, uint64_t term) {
  constexpr uint32_t kBits = 22;  // of a part, so that 32 of them add up within a word
  uint64_t sum = 0;
  PEACEABLE_UNROLL
  for (uint32_t shift = 0; shift < 64; shift += kBits)
    sum += uint64_t{threads.warp_sum(static_cast<uint32_t>(term >> shift) & low_bits(kBits))} << shift;
  if (threads.index() % kWarpSize == 0) threads.add_global(total, sum);
}

// So many steps on in global memory, and never back. It is one instruction, where the compiler would take
// more or keep a pointer for each use.
template <int kStepBytes, class T>
PEACEABLE_INLINE T* advanced(T* address, int steps) {
#ifdef __CUDA_ARCH__
  T* place;
  asm("{ .reg .b64 t; mul.wide.u32 t, %1, %2; add.s64 %0, %3, t; }"
      : "=l"(place)
      : "r"(steps), "n"(kStepBytes), "l"(address));
  __builtin_assume(__isGlobal(place));
  return place;
#else
  return address + steps * (kStepBytes / sizeof(T));
#endif
}

// One thread's array. A warp's arrays are interleaved, so that its threads' accesses coalesce.
template <class T>
struct LaneArray {
  T* first;

  PEACEABLE_INLINE T& operator[](int i) const { return first[i * kWarpSize]; }
  PEACEABLE_INLINE LaneArray operator+(int i) const { return {first + i * kWarpSize}; }
  // Does as operator+ does, for an `i` that is no constant.
  PEACEABLE_INLINE LaneArray from(int i) const { return {advanced<kWarpSize * sizeof(T)>(first, i)}; }
};

}  // namespace peaceable
