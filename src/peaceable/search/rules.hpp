// The arithmetic that every back end shares, so that a restart gives one answer everywhere.
// It is all in integers, and compiles for the host and the device.
#pragma once

#include "peaceable/board/random.hpp"

namespace peaceable {

// Which of a job's starts a restart takes.
PEACEABLE_INLINE int start_choice(uint64_t seed, uint64_t restart, int starts) {
  return random_below(random_words(seed, restart, kChoiceStream, 0).x, starts);
}

// The random colours of lines 32·word and up, in each family.
PEACEABLE_INLINE RandomWords random_colours(uint64_t seed, uint64_t restart, int word) {
  return random_words(seed, restart, kColourStream, word);
}

// Noise comes from a shuffled table of exponential quantiles. Each test of a move picks a random place in the
// table for a whole group of restarts, and the group reads on from there: one vector load on a CPU.
constexpr int kNoiseBits = 10;
constexpr int kNoiseSize = 1 << kNoiseBits;
constexpr int kNoiseGroup = 512;
constexpr int kNoiseLanes = 32;  // a pass draws this many RandomWords; move i takes number i mod 32

PEACEABLE_INLINE RandomWords noise_words(uint64_t seed, uint64_t restart, int pass, int lane) {
  return random_words(seed, restart / kNoiseGroup, pass, lane);
}

PEACEABLE_INLINE int noise_index(uint32_t word, uint32_t move, uint64_t restart) {
  const uint32_t place = (word ^ (move / kNoiseLanes * 0x9e3779b9U)) * 0x85ebca6bU >> (32 - kNoiseBits);
  return static_cast<int>((place + static_cast<uint32_t>(restart)) % kNoiseSize);
}

// Annealing maximises B + W − (B − W)² / slack.

struct Pass {
  int32_t slack;
  int32_t heat;  // with `shift`: slack · temperature per unit of noise
  int32_t shift;
};

PEACEABLE_INLINE int32_t allowed_loss(Pass pass, int32_t noise) { return noise * pass.heat >> pass.shift; }

// What a move loses, per line flipped and times `slack`. Flipping one line adds `gain` to B + W and `tilt` to
// B − W; the whole move takes B − W from `before` to `after`. A move is accepted if this is at most
// allowed_loss. With at most 2¹⁰ cells on a line and 2²⁰ on the board it fits in 32 bits.
// T is an integer or a vector of them.
#define PEACEABLE_MOVE_LOSS(slack, gain, tilt, before, after) \
  ((tilt) * ((before) + (after)) - (slack) * (gain))

// The smaller army, from B + W and B − W.
PEACEABLE_INLINE int value_from(int sum, int difference) {
  return (sum - (difference < 0 ? -difference : difference)) >> 1;
}

// Swap search.

constexpr int kSwapLineBits = 13;
constexpr int kSwapBias = 1025;  // a swap loses at most a line's 1024 queens

// Among the swaps that raise the smaller army, that of the greatest rank is taken: the one that adds most to
// B + W, and then the lowest line. Every rank is above 0.
PEACEABLE_INLINE int64_t swap_rank(int change, int line) {
  return (static_cast<int64_t>(change + kSwapBias + 1) << kSwapLineBits) - 1 - line;
}

PEACEABLE_INLINE int line_of_rank(int64_t rank) {
  return static_cast<int>(~rank & ((1 << kSwapLineBits) - 1));
}

// A restart ends when its board is one of the last kRecentBoards. Brent's test catches any longer cycle: each
// board is also compared with a *landmark*, which is that of the last step among 0, 1, 2, 4, 8, …
constexpr int kRecentBoards = 32;
PEACEABLE_INLINE bool is_landmark_step(int step) { return (step & (step - 1)) == 0; }

// Results.

// A run's signature is the sum of these over its restarts. `words` is the packed best colouring.
PEACEABLE_INLINE uint64_t result_checksum(uint64_t restart, int value, const uint32_t* words, int count) {
  constexpr uint64_t kOdd = 0x9e3779b97f4a7c15ULL;
  uint64_t sum = (restart + 1) * kOdd ^ static_cast<uint64_t>(value);
  for (int i = 0; i < count; ++i) {
    sum = (sum ^ sum >> 29U) * kOdd + words[i];
  }
  sum = (sum ^ sum >> 32U) * kOdd;
  return sum ^ sum >> 29U;
}

}  // namespace peaceable
