// The flow test of docs/grid-proofs.md as flat tables, for the nodes of one level that have the same number
// of black lines left. That page states the inequality, and its units.
#pragma once

#include "proof/grid/flow_units.hpp"
#include "proof/grid/nodes.hpp"

namespace peaceable::proof::on_grid {

constexpr int kMaxStates = (kMaxMiddle / 2 + 1) * (kMaxMiddle / 2 + 1);
constexpr int kMaxSlanted = 2 * (2 * kMaxProofSide - 1);

// A cell adds at most 4 · 64 to a line's excess, and its flow as much again. A step of the flow takes the
// difference of two excesses, and the middle moves one by less than that of 2 · kMaxMiddle crossings.
constexpr int kMaxExcess = 2 * 4 * kWeightSum * kMaxProofSide;
static_assert(2 * kMaxExcess <= INT16_MAX && kMaxExcess + 2 * kMaxMiddle * kPerCrossing <= INT16_MAX);
// So the sizes of two excesses can be added without saturation.
static_assert(2 * (kMaxExcess + 2 * kMaxMiddle * kPerCrossing) <= kFullSum);
// An army is asked for at most n² + 1 queens, and the radius is at most 2n². These bound `room_for`, less the
// radius.
constexpr int64_t kMaxCells = int64_t{kMaxProofSide} * kMaxProofSide;
static_assert(kPerQueen * (kMaxCells + 1) <= INT32_MAX &&
              (8 + 2) * kMaxCells * kWeightSum + kFullSum <= INT32_MAX);

// Diagonals come first, numbered as in a certificate, and then skew-diagonals. A line of this length crosses
// the first or the last rows, and the first or the last columns. Bit 0 of `corner` says the last rows, and
// bit 1 the last columns.
constexpr int slanted_line(int n, int corner, int length) {
  const int family = corner == 0 || corner == 3 ? 2 * n - 1 : 0;
  return family + (corner % 2 == 0 ? length - 1 : 2 * n - 1 - length);
}

// The black lines among so many at each end of a family's middle.
struct State {
  uint8_t first;
  uint8_t last;
  std::array<uint8_t, 4> next;  // the states one line further in that it can lead to, with repeats
};

// The lines of one length, and those that make them up to n, end in the middle at the same place.
struct Stage {
  int length;
  int offset;  // of the excesses, from the centre of their range to no black line in the middle
  int most;    // black lines that one of them can cross there
  std::vector<State> rows, columns;
};

struct FlowTest {
  FlowTest(int side, int level, Split left);

  int n;
  bool colours_rows;                            // next
  std::vector<uint8_t> rows;                    // that are coloured
  std::array<std::array<int, 2>, 2> columns{};  // the same, as two ranges
  // By length: what the middle's black rows and columns add to an excess, at the centre of their range.
  std::array<int16_t, kMaxProofSide + 1> centres{};
  std::vector<uint8_t> settled;  // lines whose crossings are known
  std::vector<Stage> stages;     // from the inside out
};

// The fewer lines are left, the more a better flow can settle.
inline int sweeps_at(int n, int level) {
  const int middle = columns_at(n, level).middle();
  return middle > 4 ? 2 : middle > 1 ? 4 : 8;
}

// What Σ |excess| and the radius must make up, if the armies are to be reached.
inline int room_for(int n, Armies least, Split split, int p) {
  const int q = kWeightSum - p;
  return 16 * (p * least.black + q * least.white) -
         8 * (p * split.rows * split.columns + q * (n - split.rows) * (n - split.columns));
}

}  // namespace peaceable::proof::on_grid
