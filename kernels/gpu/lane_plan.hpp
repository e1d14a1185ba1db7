// The tables of the kernel that gives each thread a restart (anneal_lanes.hpp), for a torus and a multiplier.
//
// Along line k of a torus, cell u crosses place u of a *fixed* view, place u + k of a *rising* one and place
// u − k of a *falling* one. Each view is one of the other families, read with some stride. The two slanted
// families are *halved*: their rising and falling views take turns to move, and odd lines have a fixed view
// of their own.
//
// A view of 32W places is dealt round W words: place u is bit u / W of word u mod W. So moving it by one
// place renames the words and shifts only one of them.
#pragma once

#include <vector>

#include "peaceable/search/job.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {

constexpr int kMaxLaneWords = 8;  // W

// A family's views, W words each. kBeyond is what the rising view moves onto, and kBefore the falling one. A
// halved family's views move half as far, so kBeyond holds both, and kFixedOdd takes the room of kBefore.
enum LaneView : int { kFixed, kRising, kFalling, kBeyond, kBefore, kLaneViews, kFixedOdd = kBefore };

// Noise is stored times 2¹⁶, so that allowed_loss is the high half of one product.
constexpr int kLaneNoiseShift = 16;

// Lines are numbered by their place in the packed colouring. An orbit's colour is that of its *leader*, its
// lowest line. The orbits are the same in every family.
struct LaneTables {
  int lines;                // of a family, up to its last leader
  const uint16_t* sources;  // by family, view, word and bit: the leader that colours it
  const uint16_t* leaders;  // by line
  const uint16_t* moves;    // by line: a leader's number among the leaders
  const int32_t* weights;   // by line: the size of the orbit that it leads, or 0
  const uint32_t* noise;    // with its first 32 entries repeated at the end
};

inline bool fits_lanes(Board board, Method method) {
  return method == Method::kAnneal && board.kind == Kind::kTorus && board.n <= 32 * kMaxLaneWords;
}

struct LanePlan {
  LanePlan(Board board, int multiplier);

  // As Plan::view.
  template <class Place>
  LaneTables view(Place&& place) const {
    return {lines, place(sources), place(leaders), place(moves), place(weights), place(noise)};
  }

  int lines = 0;
  std::vector<uint16_t> sources;
  std::vector<uint16_t> leaders;
  std::vector<uint16_t> moves;
  std::vector<int32_t> weights;
  std::vector<uint32_t> noise;
};

}  // namespace peaceable
