// How the threads of a block share out lines, keep lists and agree on a result, in swap search.
#pragma once

#include "kernels/search/gpu/swap_layout.hpp"

namespace peaceable {

template <int kVariant, class Threads>
class SwapTeam {
 public:
  using Array = typename Threads::Array;
  static constexpr bool kIsOneWarp = kVariant != kSwapOnWarps;
  static constexpr bool kIsGrid = kVariant == kSwapGridOnWarp;

  PEACEABLE_INLINE SwapTeam(Threads& block, const Launch& launch)
      : threads(block),
        at(launch.plan, launch.swap.copies, kIsOneWarp),
        lines(launch.swap.lines),
        n(launch.plan.n),
        line_count(launch.plan.move_count()),
        wrap(kIsGrid ? 0 : launch.swap.wrap),
        lines_meet_twice(!kIsGrid && launch.swap.lines_meet_twice),
        scratch_(opaque(launch.saved(0, kSavedColourings) +
                        static_cast<size_t>(block.block()) * kSwapScratchArrays * at.ranked_words)) {}

  PEACEABLE_INLINE int size() const { return kIsOneWarp ? kWarpSize : threads.count(); }
  PEACEABLE_INLINE int index() const { return threads.index(); }
  PEACEABLE_INLINE int lane() const { return kIsOneWarp ? index() : index() & (kWarpSize - 1); }
  PEACEABLE_INLINE uint32_t* scratch(SwapScratch which) const {
    return opaque(scratch_ + which * at.ranked_words);
  }

  PEACEABLE_INLINE void sync() const { kIsOneWarp ? threads.sync_warp() : threads.sync_block(); }

  template <class Visit>
  PEACEABLE_INLINE void each(int count, const Visit& visit) const {
    PEACEABLE_NO_UNROLL
    for (int i = index(); i < count; i += size()) visit(i);
  }

  // Each warp has a run of whole chunks, and a thread has every 32nd line of it, from this one.
  PEACEABLE_INLINE int first_line() const { return warp_start() + lane(); }
  PEACEABLE_INLINE int warp_start() const { return kIsOneWarp ? 0 : (index() >> 5) * span_; }

  // Calls visit(k) for this thread's lines first_line() + 32k. It is unrolled, so that each k is a constant.
  template <class Visit>
  PEACEABLE_INLINE void for_own_lines(const Visit& visit) const {
    const int own =
        kIsOneWarp ? at.ranked_words
                   : static_cast<int>(lesser(span_, greater(at.ranked_words, warp_start()) - warp_start()));
    PEACEABLE_UNROLL
    for (int k = 0; k < (kIsGrid ? kWarpSize / 2 : kWarpSize); ++k) {
      if (k % 4 == 0 && (k > 0 || !kIsOneWarp) && kWarpSize * k >= own) return;
      visit(k);
    }
  }

  // The whole warp must call it. Lists the thread's lines k for which `marks` has bit k. place_among(lanes)
  // gives its place in the list, if it is one of those that have a line for it.
  template <class Place>
  PEACEABLE_INLINE void list_marked(uint32_t marks, uint32_t* list, const Place& place_among) const {
    PEACEABLE_NO_UNROLL
    for (uint32_t lanes = 0; (lanes = threads.ballot(marks != 0)) != 0;) {
      const uint32_t place = place_among(lanes);
      const int k = highest_bit(marks | 1U);
      if (marks != 0) list[place] = first_line() + kWarpSize * k;
      marks &= ~(1U << k);
    }
  }

  // For a list that only this warp adds to.
  PEACEABLE_INLINE uint32_t place_in_warps_list(uint32_t& length, uint32_t lanes) const {
    const uint32_t place = length + popcount(lanes & lower_lanes_);
    length += popcount(lanes);
    return place;
  }

  // For one of the block's lists. A counter in shared memory only ever rises, so that it needs no barrier to
  // be reset.
  PEACEABLE_INLINE uint32_t place_in_list(SwapCounter counter, uint32_t lanes) {
    if constexpr (kIsOneWarp) return place_in_warps_list(counts_[counter], lanes);
    return (lanes >> lane() & 1U) == 0 ? 0 : threads.atomic_add(at.counters + counter, 1) - counts_[counter];
  }

  // The whole warp must call it. The threads that have an item append it.
  PEACEABLE_INLINE void append(SwapCounter counter, uint32_t* list, bool has_item, uint32_t item) {
    const uint32_t lanes = threads.ballot(has_item);
    if (lanes == 0) return;
    const uint32_t place = place_in_list(counter, lanes);
    if (has_item) list[place] = item;
  }

  // Waits for all to have appended, and returns the length. The next to append starts it anew.
  PEACEABLE_INLINE int close(SwapCounter counter) {
    sync();
    const uint32_t before = counts_[counter];
    counts_[counter] = kIsOneWarp ? 0 : threads.load(at.counters + counter);
    return static_cast<int>(kIsOneWarp ? before : counts_[counter] - before);
  }

  // Of the warps' values.
  PEACEABLE_INLINE uint32_t block_max(uint32_t x) const {
    return kIsOneWarp ? x : threads.warp_max(of_each_warp(x));
  }
  PEACEABLE_INLINE uint32_t block_sum(uint32_t x) const {
    return kIsOneWarp ? x : threads.warp_sum(of_each_warp(x));
  }

  Threads& threads;
  const SwapShared at;
  const SwapLine* const lines;
  const int n;
  const int line_count;
  const uint32_t wrap;
  const bool lines_meet_twice;

 private:
  PEACEABLE_INLINE int lines_per_warp() const {
    int span = 0;
    PEACEABLE_NO_UNROLL
    while (!kIsOneWarp && span * (size() >> 5) < at.ranked_words) span += SwapShared::kChunk;
    return span;
  }

  // Lane i gets the value of warp i, or 0.
  PEACEABLE_INLINE uint32_t of_each_warp(uint32_t x) const {
    if (lane() == 0) threads.store(at.by_warp + (index() >> 5), x);
    threads.sync_block();
    x = lane() * kWarpSize < size() ? threads.load(at.by_warp + lane()) : 0;
    threads.sync_block();
    return x;
  }

  uint32_t* const scratch_;
  const uint32_t lower_lanes_ = low_bits(lane());
  const int span_ = lines_per_warp();
  Registers<kSwapCounters> counts_{};  // with several warps, when each was last closed
};

}  // namespace peaceable
