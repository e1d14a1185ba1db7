// The tables of the kernel that gives each thread a restart (anneal_lanes.hpp), for a board and a multiplier.
//
// Along line k, cell u crosses place u of a *fixed* view, place u + k of a *rising* one and place
// u − k of a *falling* one. Each view is one of the other families, read with some stride. The two slanted
// families are *halved*: their rising and falling views take turns to move, and odd lines have a fixed view
// of their own.
//
// A view of 32W places is interleaved over W words: place u is bit u / W of word u mod W. So moving it by one
// place renames the words and shifts only one of them.
//
// The *narrow* variants keep whole views in registers, for tori of up to 256 lines. The *wide* ones serve
// every other board, and cut each view into *segments* with W = 3.
#pragma once

#include <vector>

#include "peaceable/search/job.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {

// The narrow variants are numbered by their W.
constexpr int kMaxLaneWords = 8;
constexpr int kWideLanes = kMaxLaneWords + 1;
constexpr int kGridLanes = kMaxLaneWords + 2;
constexpr int kLaneVariants = kGridLanes;

int lane_variant(Board board);

// Three words are one carry-save adder's worth, and more would waste more past the end of a line.
constexpr int kSegmentWords = 3;
constexpr int kWideChunk = 24;

PEACEABLE_INLINE int segments_of(int n) {
  return static_cast<int>(static_cast<uint32_t>(n - 1) / (32 * kSegmentWords)) + 1;
}

// Where a strand's wide views start, in lengths of a line. The moving ones take two: the rising view goes on
// past the line's end, and the falling one starts before it.
enum WideView : int { kWideRising = 0, kWideFalling = 2, kWideFixed = 4, kWideFixedOdd, kWideViewLengths };
constexpr uint16_t kOffBoard = UINT16_MAX;

// The words that one family's wide views take in one restart.
PEACEABLE_INLINE int wide_view_words(int n, int strands) {
  return strands * kWideViewLengths * segments_of(n) * kSegmentWords;
}

// A family's narrow views, W words each. kBeyond is what the rising view moves onto, and kBefore the falling
// one. A halved family's views move half as far, so kBeyond holds both, and kFixedOdd takes the room of
// kBefore.
enum LaneView : int { kFixed, kRising, kFalling, kBeyond, kBefore, kLaneViews, kFixedOdd = kBefore };

// For the narrow variants noise is stored times 2¹⁶, so that allowed_loss is the high half of one product.
constexpr int kLaneNoiseShift = 16;

// Lines are numbered by their place in the packed colouring. An orbit's colour is that of its *leader*, its
// lowest line. For the wide variants the tables by line have a second half, for the slanted families, and
// each half has a spare word.
struct LaneTables {
  int lines;                // of a family, up to its last leader
  int slanted_lines;        // the same, of a slanted one
  const uint16_t* sources;  // by family, view, word and bit: the leader that colours it
  const uint16_t* leaders;  // by line
  const uint16_t* moves;    // by line: a leader's number among the leaders
  const int32_t* weights;   // by line: the size of the orbit that it leads, or 0
  const uint32_t* noise;    // with its first 32 entries repeated at the end
};

struct LanePlan {
  LanePlan(Board board, int multiplier);

  // `place` gives each table's address, as in Plan::view.
  template <class Place>
  LaneTables view(Place&& place) const {
    return {lines, slanted_lines, place(sources), place(leaders), place(moves), place(weights), place(noise)};
  }

  int lines = 0;
  int slanted_lines = 0;
  std::vector<uint16_t> sources;
  std::vector<uint16_t> leaders;
  std::vector<uint16_t> moves;
  std::vector<int32_t> weights;
  std::vector<uint32_t> noise;
};

}  // namespace peaceable
