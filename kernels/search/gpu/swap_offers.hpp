// A colouring with every line's offers (swap_plan.hpp), in a block's shared memory. Black is the larger army.
#pragma once

#include "kernels/device/bits.hpp"
#include "kernels/search/swap_plan.hpp"

namespace peaceable {

// A line is one word. Its low half has a bit that says that it is black, and above that its black offer. Its
// high half has the same for white, but with the offer's bits inverted. So the AND of two words says which of
// a third line's offers counts their common cell, and one product adds that to both halves.
struct LineWord {
  static constexpr uint32_t kBlack = 1;
  static constexpr uint32_t kWhite = 1U << 16U;
  static constexpr uint32_t kColours = kBlack | kWhite;
  static constexpr uint32_t kBlackOffer = 0xfffeU;
  static constexpr uint32_t kNoWhiteOffer = 0xfffe0000U;  // a word with one is below this

  uint32_t bits;

  PEACEABLE_INLINE static LineWord all_white(int length) {
    return {(~static_cast<uint32_t>(length) << 17U) | kWhite};
  }

  PEACEABLE_INLINE bool is_black() const { return (bits & kBlack) != 0; }
  PEACEABLE_INLINE int black_offer() const { return static_cast<int>((bits & 0xffffU) >> 1U); }
  PEACEABLE_INLINE int white_offer() const { return static_cast<int>(~bits >> 17U); }
  PEACEABLE_INLINE bool is_black_with(int queens) const { return (bits & 0xffffU) == 2U * queens + kBlack; }
  PEACEABLE_INLINE LineWord exchanged_if(bool exchanges) const {
    return {funnel_shift(bits, bits, exchanges ? 16 : 0) ^ (exchanges ? ~kColours : 0)};
  }
};

template <class Team>
struct SwapOffers {
  typename Team::Array words;
  int black;
  int white;
  uint64_t key;
  uint32_t packed;  // this thread's word of the colouring

  PEACEABLE_INLINE LineWord word(int line) const { return {words.load(line)}; }

  // The whole block must call it. With kIsBlack the line must be.
  template <bool kIsBlack>
  PEACEABLE_INLINE void flip(Team& team, int line) {
    const auto flipped = load_aligned<SwapLine, 16>(team.lines + line);
    const LineWord own = word(line);
    const int sign = kIsBlack ? -1 : 1 - 2 * static_cast<int>(own.bits & LineWord::kBlack);
    black += sign * own.black_offer();
    white -= sign * own.white_offer();
    key ^= flipped.key;
    packed ^= shift_up(0, 1, lesser(flipped.place - 32 * team.index(), 32));
    team.sync();
    if (team.index() == 0) words.store(line, own.bits ^ LineWord::kColours);
    const auto xs = words.from(flipped.x_first);
    const auto ys = words.from(flipped.y_first);
    const auto zs = words.from(flipped.z_first);
    const auto step = static_cast<uint32_t>(2 * sign);
    const auto update = [&](int first, int last) {
      PEACEABLE_NO_UNROLL
      for (int u = first + team.index(); u < last; u += team.size()) {
        const auto [x, y, z] = flipped.crossing_offsets(u, team.wrap);
        const uint32_t a = xs.load(x);
        const uint32_t b = ys.load(y);
        const uint32_t c = zs.load(z);
        xs.store(x, a + step * logic<kAll>(b, c, LineWord::kColours));
        ys.store(y, b + step * logic<kAll>(a, c, LineWord::kColours));
        zs.store(z, c + step * logic<kAll>(a, b, LineWord::kColours));
      }
      team.sync();
    };
    update(0, flipped.first_part);
    if (team.lines_meet_twice && flipped.first_part < flipped.length)
      update(flipped.first_part, flipped.length);
  }

  // Calls visit(u, the AND of the other three lines' words) for some cells u of a line.
  template <class Visit>
  PEACEABLE_INLINE void for_cells(int first, int stride, const SwapLine& line, uint32_t wrap,
                                  const Visit& visit) const {
    const auto xs = words.from(line.x_first);
    const auto ys = words.from(line.y_first);
    const auto zs = words.from(line.z_first);
    PEACEABLE_NO_UNROLL
    for (int u = first; u < line.length; u += stride) {
      const auto [x, y, z] = line.crossing_offsets(u, wrap);
      visit(u, logic<kAll>(xs.load(x), ys.load(y), zs.load(z)));
    }
  }
};

}  // namespace peaceable
