// One restart's views when they are too long for registers, or are those of a grid or a pattern.
//
// They lie in global memory, cut into segments (lane_plan.hpp). Lines of one family do not change each
// other's scores, so a whole chunk is scored ahead, segment by segment, and each word that is loaded serves
// every line.
#pragma once

#include "kernels/search/gpu/lane_views.hpp"

namespace peaceable {

// kClipped is for the grid, where the moving views too run off the board.
template <bool kHalved, bool kClipped>
class WideViews {
 public:
  static constexpr int kChunk = kWideChunk;

  // `room` is this thread's first word. `read(word)` gives the colours of a word of a strand's views, with
  // those that are off the board as white and as black.
  template <class Read>
  PEACEABLE_INLINE WideViews(uint32_t* room, int n, int strands, const Read& read)
      : room_(room), segments_(segments_of(n)), strands_(strands) {
    PEACEABLE_NO_UNROLL
    for (int strand = 0; strand < strands; ++strand) {
      const int first = strand * kWideViewLengths * segments_;
      PEACEABLE_NO_UNROLL
      for (int segment = first; segment < first + (kHalved ? kWideViewLengths : kWideFixedOdd) * segments_;
           ++segment) {
        uint32_t* const words = room + segment * kSegmentStride;
        PEACEABLE_UNROLL
        for (int i = 0; i < kSegmentWords; ++i) {
          const Registers<2> both = read(segment * kSegmentWords + i);
          words[32 * i] = both[0];
          if (kClipped || segment >= first + kWideFixed * segments_) words[kSecondCopy + 32 * i] = both[1];
        }
      }
    }
  }

  PEACEABLE_INLINE void begin_chunk() {
    PEACEABLE_UNROLL
    for (int j = 0; j < kChunk; ++j) counts_[j] = 0;
    if constexpr (kClipped) {
      score_strand<true, false>(0);
      score_strand<false, true>(0);
    } else {
      PEACEABLE_NO_UNROLL
      for (int strand = 0; strand < strands_; ++strand)
        score_strand<true, true>(strand * kWideViewLengths * segments_);
    }
    moved_ += kChunk / kParities / kSegmentWords;
  }

  PEACEABLE_INLINE LaneScore next(int j) const {
    return {static_cast<int>(counts_[j] & 0xffffU), static_cast<int>(counts_[j] >> 16U)};
  }

 private:
  static constexpr int kParities = kHalved ? 2 : 1;
  // A segment is stored for the black army to count, and again for the white one where that differs.
  static constexpr int kSecondCopy = 32 * kSegmentWords;
  static constexpr int kSegmentStride = 2 * kSecondCopy;
  static_assert(32 % (kChunk / kParities / kSegmentWords) == 0, "a chunk must not move past a segment's end");

  using Segment = Registers<kSegmentWords>;

  // A moving view's segment at the start of the chunk, and the places that it then moves onto.
  struct Window {
    Segment now, next;
  };

  PEACEABLE_INLINE static Segment load(const uint32_t* words) { return {words[0], words[32], words[64]}; }

  template <bool kRises>
  PEACEABLE_INLINE Window window_at(const uint32_t* words) const {
    Window window = {load(words), load(kRises ? words + kSegmentStride : words - kSegmentStride)};
    const uint32_t bits = moved_ & 31;
    PEACEABLE_UNROLL
    for (int i = 0; i < kSegmentWords; ++i) {
      window.now[i] = kRises ? shift_down(window.now[i], window.next[i], bits)
                             : shift_up(window.next[i], window.now[i], bits);
      window.next[i] = kRises ? window.next[i] >> bits : window.next[i] << bits;
    }
    return window;
  }

  // Adds one army's cells in a segment to line j of the chunk. Most of the shifts are the same as one for an
  // earlier line, and are made once.
  template <bool kBlack>
  PEACEABLE_INLINE void add(int j, const Segment& fixed, const Window& rising, const Window& falling) {
    Segment cells;
    PEACEABLE_UNROLL
    for (int i = 0; i < kSegmentWords; ++i) {
      const int up = i + (kHalved ? (j + 1) / 2 : j);
      const int down = kSegmentWords - 1 - i + j / kParities;
      const int y = up % kSegmentWords;
      const int z = kSegmentWords - 1 - down % kSegmentWords;
      cells[i] = logic < kBlack
                     ? kAll
                     : kNone > (fixed[i], shift_down(rising.now[y], rising.next[y], up / kSegmentWords),
                                shift_up(falling.next[z], falling.now[z], down / kSegmentWords));
    }
    constexpr int kOne = kBlack ? 0x10001 : 0x10000;
    const int ones = popcount(logic<kParity>(cells[0], cells[1], cells[2]));
    const int twos = popcount(logic<kMajority>(cells[0], cells[1], cells[2]));
    counts_[j] = multiply_add(twos, 2 * kOne, multiply_add(ones, kOne, static_cast<int>(counts_[j])));
  }

  template <bool kBlack, bool kWhite>
  PEACEABLE_INLINE void score_segment(const uint32_t* fixed, const uint32_t* rising,
                                      const uint32_t* falling) {
    const Window risen = window_at<true>(rising + (kBlack ? 0 : kSecondCopy));
    const Window fallen = window_at<false>(falling + (kBlack ? 0 : kSecondCopy));
    const uint32_t* const odd = kHalved ? fixed + segments_ * kSegmentStride : fixed;
    const Segment black_even = load(fixed);
    const Segment black_odd = load(odd);
    const Segment white_even = load(fixed + kSecondCopy);
    const Segment white_odd = load(odd + kSecondCopy);
    PEACEABLE_UNROLL
    for (int j = 0; j < kChunk; ++j) {
      if (kBlack) add<true>(j, j % 2 == 0 ? black_even : black_odd, risen, fallen);
      if (kWhite) add<false>(j, j % 2 == 0 ? white_even : white_odd, risen, fallen);
    }
  }

  template <bool kBlack, bool kWhite>
  PEACEABLE_INLINE void score_strand(int first) {
    const auto view = [&](int segment) { return opaque(room_) + (first + segment) * kSegmentStride; };
    PEACEABLE_NO_UNROLL
    for (int segment = 0; segment < segments_; ++segment) {
      score_segment<kBlack, kWhite>(view(kWideFixed * segments_ + segment),
                                    view(kWideRising * segments_ + (moved_ >> 5) + segment),
                                    view((kWideFalling + 1) * segments_ - (moved_ >> 5) + segment));
    }
  }

  const uint32_t* room_;
  int segments_;
  int strands_;
  int moved_ = 0;             // bits
  Registers<kChunk> counts_;  // b, and above it b + w
};

}  // namespace peaceable
