// One restart's views of the three families that cross a fourth (see lane_plan.hpp), in registers.
#pragma once

#include "kernels/device/bits.hpp"
#include "kernels/search/gpu/lane_plan.hpp"

namespace peaceable {

// A popcount occupies its unit four times as long as a logic instruction does. One round of carry-save adders
// gives the two units about equal work.
template <int kCount>
PEACEABLE_INLINE int add_bits(int count, const Registers<kCount>& bits) {
  uint32_t sum = bits[0];
  int twos = 0;
  PEACEABLE_UNROLL
  for (int i = 2; i < kCount; i += 2) {
    twos += popcount(logic<kMajority>(sum, bits[i - 1], bits[i]));
    sum = logic<kParity>(sum, bits[i - 1], bits[i]);
  }
  count += popcount(sum) + (kCount % 2 == 0 ? popcount(bits[kCount - 1]) : 0);
  return kCount < 3 ? count : multiply_add(twos, 2, count);
}

// A line's b, and b + w.
struct LaneScore {
  int black;
  int either;
};

template <int kWords, bool kHalved>
class LaneViews {
 public:
  // Lines are scored a *chunk* at a time, after which every word has its first name again.
  static constexpr int kChunk = kWords == 1 || kWords == 2 ? 8 : kHalved || kWords == 3 ? 2 * kWords : kWords;
  static_assert(32 * kWords % kChunk == 0, "the last chunk must end within the family");

  // `read(view, word)` gives a word of a view.
  template <class Read>
  PEACEABLE_INLINE LaneViews(int n, const Read& read) {
    PEACEABLE_UNROLL
    for (int i = 0; i < kWords; ++i) {
      const uint32_t on_board = low_bits(static_cast<uint32_t>(n - i + kWords - 1) / kWords);
      PEACEABLE_UNROLL
      for (int odd = 0; odd < kFixedViews; ++odd) {
        const uint32_t fixed = read(odd == 0 ? kFixed : kFixedOdd, i);
        fixed_or_white_[odd * kWords + i] = fixed & on_board;
        fixed_or_black_[odd * kWords + i] = fixed | ~on_board;
      }
      rising_[i] = first_rising_[i] = read(kRising, i);
      falling_[i] = first_falling_[i] = read(kFalling, i);
      beyond_[i] = read(kBeyond, i);
      before_[i] = kHalved ? beyond_[i] : read(kBefore, i);
    }
  }

  PEACEABLE_INLINE void begin_chunk() const {}

  // Scores line j of the chunk, and moves on. Call it for each j in turn.
  PEACEABLE_INLINE LaneScore next(int j) {
    const int risen = kHalved ? (j + 1) / 2 : j;
    const int fallen = kHalved ? j / 2 : j;
    const int fixed = j % kFixedViews * kWords;
    Registers<kWords> black;
    Registers<kWords> white;
    PEACEABLE_UNROLL
    for (int i = 0; i < kWords; ++i) {
      const uint32_t y = rising_[(i + risen) % kWords];
      const uint32_t z = falling_[(i + kWords - fallen % kWords) % kWords];
      black[i] = logic<kAll>(fixed_or_white_[fixed + i], y, z);
      white[i] = logic<kNone>(fixed_or_black_[fixed + i], y, z);
    }
    if (!kHalved || j % 2 == 0) rise(risen % kWords, moved_ + risen / kWords);
    if (!kHalved || j % 2 == 1) fall(kWords - 1 - fallen % kWords, moved_ + fallen / kWords);
    if (j == kChunk - 1) moved_ += kChunk / kFixedViews / kWords;
    const int b = add_bits(0, black);
    return {b, add_bits(b, white)};
  }

 private:
  static constexpr int kFixedViews = kHalved ? 2 : 1;
  // A move is one instruction with the views' first state at hand, and two without. The widest have no room.
  static constexpr bool kKeepsFirst = kWords < (kHalved ? 6 : 9);

  // Moves a word to `by` bits from its first state, which is one more than now.
  PEACEABLE_INLINE void rise(int i, uint32_t by) {
    rising_[i] = kKeepsFirst ? shift_down(first_rising_[i], beyond_[i], by)
                             : shift_down(rising_[i], beyond_[i] >> (by - 1), 1);
  }
  PEACEABLE_INLINE void fall(int i, uint32_t by) {
    falling_[i] = kKeepsFirst ? shift_up(before_[i], first_falling_[i], by)
                              : shift_up(before_[i] << (by - 1), falling_[i], 1);
  }

  // Places past the board's edge are white in one copy and black in the other, so they count for neither.
  Registers<kFixedViews * kWords> fixed_or_white_, fixed_or_black_;
  Registers<kWords> rising_, first_rising_, beyond_;
  Registers<kWords> falling_, first_falling_, before_;
  uint32_t moved_ = 1;  // bits, after the chunk's first move
};

}  // namespace peaceable
