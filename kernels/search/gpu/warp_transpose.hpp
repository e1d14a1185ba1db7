// Transposes the 32 × 32 bits that a warp holds, a word in each lane.
#pragma once

#include "kernels/device/bits.hpp"

namespace peaceable {

// Lanes `kDistance` apart exchange the two off-diagonal squares of that size.
template <int kDistance, class Threads>
PEACEABLE_INLINE uint32_t exchange_squares(Threads& threads, uint32_t word) {
  const bool upper = (threads.index() & kDistance) != 0;
  const uint32_t other = threads.exchange(word, kDistance);
  if constexpr (kDistance == 16) {
    return pick_bytes(word, other, upper ? 0x3276 : 0x5410);
  } else if constexpr (kDistance == 8) {
    return pick_bytes(word, other, upper ? 0x3715 : 0x6240);
  } else {
    constexpr uint32_t kLowHalves = 0xffffffffU / ((1U << kDistance) + 1);
    return logic<kSelect>(upper ? ~kLowHalves : kLowHalves, word,
                          funnel_shift(other, other, upper ? kDistance : 32 - kDistance));
  }
}

// Bit j of lane i becomes bit i of lane j.
template <class Threads>
PEACEABLE_INLINE uint32_t warp_transpose(Threads& threads, uint32_t word) {
  word = exchange_squares<16>(threads, word);
  word = exchange_squares<8>(threads, word);
  word = exchange_squares<4>(threads, word);
  word = exchange_squares<2>(threads, word);
  return exchange_squares<1>(threads, word);
}

}  // namespace peaceable
