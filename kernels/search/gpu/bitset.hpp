// A restart's bitset (see kernels/search/plan.hpp), at the start of a block's shared memory.
//
// `Threads` is a thread's view of its block: DeviceThreads on a GPU, and SimThreads in the simulator.
// All shared memory is reached through it, by 32-bit word.
#pragma once

#include "kernels/device/bits.hpp"
#include "kernels/search/gpu/launch.hpp"

namespace peaceable {

// Bit i is set where cell i of a strand has all three crossings black, or all three white.
struct CellBits {
  uint32_t black;
  uint32_t white;
};

struct LineScore {
  int black;
  int white;
};

template <class Threads>
class Bitset {
 public:
  PEACEABLE_INLINE Bitset(Threads& threads, const PlanView& plan) : threads_(threads), plan_(plan) {}

  PEACEABLE_INLINE bool is_black(uint32_t place) const {
    return (threads_.load(place / 32) >> place % 32 & 1U) != 0;
  }

  // Atomic, as neighbouring lines share words. A turn of the loop costs a GPU as much as a copy, so it takes
  // two.
  PEACEABLE_INLINE void flip(Move move) const {
    const auto flip_place = [&](uint32_t place) { threads_.atomic_xor(place / 32, 1U << place % 32); };
    PEACEABLE_NO_UNROLL
    for (int copy = move.first_copy; copy < move.last_copy; copy += 2) {
      const uint16_t* places = plan_.copies + copy;
      flip_place(places[0]);
      if (copy + 1 < move.last_copy) flip_place(places[1]);
    }
  }

  // Calls visit(first cell, CellBits) for each 32 cells. A word of each run is loaded once.
  template <class Visit>
  PEACEABLE_INLINE void scan(StrandPlaces strand, Visit&& visit) const {
    const int x_word = strand.first >> 5;
    const int y_word = strand.second >> 5;
    const int z_word = strand.third >> 5;
    uint32_t x_low = threads_.load(x_word);
    uint32_t y_low = threads_.load(y_word);
    uint32_t z_low = threads_.load(z_word);
    const auto visit_word = [&](int word, uint32_t mask) {
      const uint32_t x_high = threads_.load(x_word + word + 1);
      const uint32_t y_high = threads_.load(y_word + word + 1);
      const uint32_t z_high = threads_.load(z_word + word + 1);
      const uint32_t x = funnel_shift(x_low, x_high, strand.first);
      const uint32_t y = funnel_shift(y_low, y_high, strand.second);
      const uint32_t z = funnel_shift(z_low, z_high, strand.third);
      visit(32 * word, CellBits{x & y & z & mask, ~(x | y | z) & mask});
      x_low = x_high;
      y_low = y_high;
      z_low = z_high;
    };
    // Only the last word needs a mask. Two words a turn share their address arithmetic.
    const int last = (strand.length - 1) >> 5;
    int word = 0;
    PEACEABLE_NO_UNROLL
    for (; word + 1 < last; word += 2) {
      visit_word(word, 0xffffffffU);
      visit_word(word + 1, 0xffffffffU);
    }
    if (word < last) visit_word(word, 0xffffffffU);
    visit_word(last, low_bits(strand.length - 32 * last));
  }

  PEACEABLE_INLINE LineScore score(int move) const {
    LineScore score = {0, 0};
    int strand = move * plan_.strands_per_move;
    const int end = strand + plan_.strands_per_move;
    PEACEABLE_NO_UNROLL
    do {
      scan(plan_.strands[strand], [&](int /*first*/, CellBits cells) {
        score.black += popcount(cells.black);
        score.white += popcount(cells.white);
      });
    } while (++strand != end);
    return score;
  }

  // The rest is for the whole block to call together.

  // Colours each move as the packed colouring at shared word `source` has it. Waits for that to be written.
  PEACEABLE_INLINE void paint_from(int source) const {
    each(plan_.bitset_words, [&](int word) { threads_.store(word, 0); });
    threads_.sync_block();
    each(plan_.move_count(), [&](int index) {
      const Move move = plan_.moves[index];
      if (is_black(32 * source + move.place)) flip(move);
    });
    threads_.sync_block();
  }

  // Adds B + W and B − W into two shared words, which must be zero.
  PEACEABLE_INLINE void count_armies(int sum_word, int difference_word) const {
    int black = 0;
    int white = 0;
    each(plan_.family_start[1], [&](int row) {
      const Move move = plan_.moves[row];
      const LineScore line = score(row);
      if (is_black(move.place)) {
        black += move.weight * line.black;
      } else {
        white += move.weight * line.white;
      }
    });
    add_up(sum_word, black + white);
    add_up(difference_word, black - white);
    threads_.sync_block();
  }

  PEACEABLE_INLINE void add_up(int word, int part) const {
    const uint32_t total = threads_.warp_sum(part);
    if (threads_.index() % kWarpSize == 0) threads_.atomic_add(word, total);
  }

  PEACEABLE_INLINE void copy_colouring(int to) const {
    each(plan_.colouring_words, [&](int word) { threads_.store(to + word, threads_.load(word)); });
  }

  // Packed colourings to and from global memory. A thread always moves the same words.
  PEACEABLE_INLINE void fetch(const uint32_t* from, int to) const {
    each(plan_.colouring_words, [&](int word) { threads_.store(to + word, from[word]); });
  }
  PEACEABLE_INLINE void save(int from, uint32_t* to) const {
    each(plan_.colouring_words, [&](int word) { to[word] = threads_.load(from + word); });
  }

  PEACEABLE_INLINE void fetch_start(uint64_t restart, int to) const {
    const size_t choice = start_choice(plan_.seed, restart, plan_.start_count);
    fetch(plan_.starts + choice * plan_.colouring_words, to);
  }

  // Shares out 0 to count − 1 among the threads.
  template <class Visit>
  PEACEABLE_INLINE void each(int count, Visit&& visit) const {
    PEACEABLE_NO_UNROLL
    for (int i = threads_.index(); i < count; i += threads_.count()) visit(i);
  }

 private:
  Threads& threads_;
  const PlanView& plan_;
};

}  // namespace peaceable
