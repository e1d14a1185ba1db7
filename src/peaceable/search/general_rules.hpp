// The arithmetic of the searches on general boards, which every back end shares (docs/boards.md). It is all
// in integers, and compiles for the host and the device.
#pragma once

#include "peaceable/search/rules.hpp"

namespace peaceable {

// For the colours of lines 4 · four_lines and up, if a restart's start leaves them open.
PEACEABLE_INLINE RandomWords start_colours(uint64_t seed, uint64_t restart, int four_lines) {
  return random_words(seed, restart, kColourStream, four_lines);
}

// Each line has a draw in each pass or step, which a group of restarts shares. A draw names places in tables
// of noise, and the group reads on from there, as in rules.hpp.
PEACEABLE_INLINE RandomWords step_words(uint64_t seed, uint64_t restart, int step) {
  return random_words(seed, restart / kNoiseGroup, step, 0);
}
PEACEABLE_INLINE uint32_t line_draw(uint32_t word, uint32_t line) {
  const uint32_t mixed = word + line * 0x9e3779b9U;
  return (mixed ^ mixed >> 15U) * 0x85ebca6bU;
}
PEACEABLE_INLINE uint32_t first_place(uint32_t draw, uint32_t restart) {
  return ((draw >> 22U) + restart) % kNoiseSize;
}
PEACEABLE_INLINE uint32_t second_place(uint32_t draw, uint32_t restart) {
  return ((draw >> 12U) + restart) % kNoiseSize;
}
PEACEABLE_INLINE int byte_below(uint32_t random_byte, int limit) {
  return static_cast<int>(random_byte * limit >> 8U);
}

// Annealing. A line's *offer* to an army is its cells whose other lines all have that army's colour. Of the
// other armies with an offer, the line is tried for that with the greatest colour ^ order, which is never 0.
// If there is none it is tried for a random army, and with two armies always for the other.
PEACEABLE_INLINE int army_order(uint32_t draw) { return static_cast<int>(32 + (draw >> 7U) % 32); }
static_assert(kNoiseSize == 1024, "a draw has two places of ten bits above the order");

// In a Pass of these searches `slack` holds this over the schedule's slack.
constexpr int kFullStiffness = 1 << 17;
constexpr int kMaxLead = (1 << 14) - 1;
constexpr int kMaxPull = 1024;

// What a move loses, in 256ths of a queen, if an army of `giver` queens loses `lost` and one of `taker` gains
// `gained`: the fall in their sum less the square of their difference over the slack. The clamps keep it
// within 32 bits.
PEACEABLE_INLINE int general_move_loss(int stiffness, int giver, int lost, int taker, int gained) {
  const auto clamped = [](int x, int limit) { return x < -limit ? -limit : x > limit ? limit : x; };
  const int moved = lost + gained;
  const int tilt = clamped(2 * (taker - giver) + moved, kMaxLead) * stiffness >> 9;
  return 256 * (lost - gained) + moved * clamped(tilt, kMaxPull);
}

// Swap search. An army that is no larger than the best value so far takes all the lines of one cell. It
// chooses the cell whose lines cost least in all, and then the lowest. Its own lines cost nothing.
constexpr int kLeastLineCost = 4;
constexpr int kCostNoise = 4;  // a line costs from 0 to one less than this more, at random
constexpr int kTabuCost = 24;  // and this much more for a few steps after it was taken
constexpr int kMaxTabuSteps = 15;
constexpr int kMaxCellCost = 255;

PEACEABLE_INLINE int cost_of_queens(int queens) {
  const auto lesser = [](int a, int b) { return a < b ? a : b; };
  return kLeastLineCost + lesser(lesser(10 * queens, 36 + queens), 160);
}

}  // namespace peaceable
