// Swap search as flat tables, and the rules that its CPU and GPU kernels share.
//
// Every line has two *offers*: its cells whose other three lines are all black, and all white. A black line's
// black offer is its queens, and its white offer is what a swap on it frees. Flipping a line changes one cell
// of each line that it crosses, so the offers are kept up to date and never counted afresh.
//
// A *lone* line has all its queens on one other line, and is emptied by a swap on that. The swap then also
// frees the lone line's white offer, and perhaps some cells where two of the emptied lines meet.
//
// Many lines of a grid hold no queen, and must take the other colour whenever the larger army changes. So a
// grid has two *copies* of its state, one for each army's turn, and only real changes are carried over.
#pragma once

#include <vector>

#include "kernels/device/bits.hpp"
#include "peaceable/search/job.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {

// The other three lines through a cell.
struct CrossingLines {
  int x, y, z;
};

// Cell u of a line lies on line u of one family, counted from x_first. The other two follow from it.
struct alignas(16) SwapLine {
  int y_step, y_start, z_step, z_start;
  int x_first, y_first, z_first;
  int length;
  uint64_t key;    // random. A colouring's key is the XOR of its black lines'.
  int place;       // in the packed colouring
  int first_part;  // of its cells. A slanted line of an even torus meets each z again in its second half.
  uint8_t relations[3];  // NOLINT(modernize-avoid-c-arrays): the XOR of its family with x's, y's and z's

  // They are counted from x_first, y_first and z_first. `wrap` is the side of a torus, or 0.
  PEACEABLE_INLINE CrossingLines crossing_offsets(int u, uint32_t wrap) const {
    const auto wrapped = [=](uint32_t k) { return static_cast<int>(lesser(k - wrap, k)); };
    const int y = wrapped(y_step * u + y_start);
    return {u, y, wrapped(z_step * y + u + z_start)};
  }

  PEACEABLE_INLINE CrossingLines crossing(int u, uint32_t wrap) const {
    const auto [x, y, z] = crossing_offsets(u, wrap);
    return {x_first + x, y_first + y, z_first + z};
  }

  // The other cell in which it meets the same z, or else u itself.
  PEACEABLE_INLINE int twin_of(int u) const {
    return first_part == length ? u : u < first_part ? u + first_part : u - first_part;
  }
};

static_assert(kMaxSearchSide <= 1 << 10 && 6 * kMaxSearchSide <= 1 << kSwapLineBits);

// A swap's *bonus* adds up what is known of the lone lines that it empties. From the lowest bit it has their
// white offers, how many are of each other family, and how many share their queen with another of them.
struct SwapBonus {
  uint64_t bits;

  // `relation` is the XOR of the two lines' families.
  PEACEABLE_INLINE static SwapBonus of_line(int white_offer, int relation, bool shares_queen) {
    return {(uint64_t{1} << (10 + 11 * relation) | (shares_queen ? uint64_t{1} << 54U : 0)) + white_offer};
  }

  PEACEABLE_INLINE int white_offers() const { return static_cast<int>(bits & 0x1fffffU); }

  // At most how many cells the swap frees beyond the offers: one for each meeting of two lines that go,
  // unless a queen stands there whose fourth line stays. The last count may overflow, which only loosens
  // this.
  PEACEABLE_INLINE int most_further_cells(bool lines_meet_twice, bool is_slanted) const {
    const auto count = [&](int relation) { return static_cast<int>(bits >> (10 + 11 * relation) & 0x7ffU); };
    const int meetings =
        count(1) * (count(2) + count(3)) + count(2) * count(3) - static_cast<int>(bits >> 55U);
    if (!lines_meet_twice) return meetings;
    return meetings + (is_slanted ? count(1) : count(2) * count(3));
  }
};

// Whether to replace the other copy rather than carry the changes over. `last_exchange` is the step at which
// it was last in use, or 0 if it has not been.
PEACEABLE_INLINE bool is_stale(int step, int last_exchange, int n) {
  return last_exchange == 0 || 2 * (step - last_exchange) > n;
}

// The tables are on the host or on a device; the pointers say which.
struct SwapTables {
  const SwapLine* lines;
  const uint32_t* all_black;  // packed
  uint64_t all_keys;          // its key
  uint32_t wrap;
  int copies;
  int start_queens;
  bool lines_meet_twice;
  bool is_printed;  // the rule
};

struct SwapPlan {
  // The lines are numbered in order, but each family starts on a multiple of `alignment`.
  SwapPlan(Board board, int alignment);

  // `place` gives each table's address, as in Plan::view.
  template <class Place>
  SwapTables view(const Job& job, Place&& place) const {
    SwapTables tables = shape;
    tables.lines = place(lines);
    tables.all_black = place(all_black);
    tables.start_queens = job.swap.queens_for(job.board.side());
    tables.is_printed = job.swap.rule == SwapRule::kPrinted;
    return tables;
  }

  SwapTables shape{};
  std::array<int, kFamilies + 1> family_start{};
  std::vector<SwapLine> lines;  // those between the families have no cells
  std::vector<uint32_t> all_black;
};

}  // namespace peaceable
