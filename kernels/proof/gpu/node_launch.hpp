// What the kernel of a proof on the grid is given: nodes of one level, and proof/grid/flow_test.hpp as flat
// tables. It queues the children that it does not refute.
#pragma once

#include "proof/grid/flow_units.hpp"

namespace peaceable::proof::on_grid {

// NOLINTBEGIN(modernize-avoid-c-arrays): read on the device

struct QueuedNode {
  uint32_t rows;
  uint32_t columns;
  uint32_t tag;  // the number of its branch, above the bits of its weight
};
constexpr uint32_t kWeightBits = 8;

// How the nodes of one split are tested at this level.
struct alignas(8) BranchTest {
  int weight;  // black's, or −1 for no test
  int room;
};

// The dynamic programme takes this many states at a time, so each list of them is padded with repeats.
constexpr int kStateChunk = 4;

struct alignas(16) StateTable {
  int next[4];      // in rising order, and then the last again
  int first, last;  // times kPerCrossing
};

// Lists of states are named by where they start in NodeLaunch::states.
struct alignas(16) StageTable {
  int rows, row_count;
  int columns, column_count;
  int length, offset;
  int least_last, most_last;  // among its columns
};

// A range of NodeLaunch::strip_sums. Up to kMostListedEnds it lists the radius for each colouring of a
// family's ends, and beyond it has Strips::sums, in rows of whole chunks.
constexpr int kMostListedEnds = 9;
struct StripTable {
  int first;
  int chunks;  // of a row. With none the radius is `plain`.
  int plain;
};

// Eight sums of 16 bits.
struct alignas(16) StripChunk {
  uint32_t words[4];
};

// The lines of one length. Their excesses start from `fixed`, and `leaning` times p − q.
struct alignas(16) LengthTable {
  uint32_t low_cells,
      high_cells;  // that are coloured, by row, of the lines at the first rows and at the last
  int fixed, leaning;
};

// The flow test of the nodes with the same number of black lines left.
struct FlowTable {
  LengthTable lengths[31];  // from 1
  int first_stage, last_stage;
  int outermost[4];  // by choice: the state that it is in the last stage, or −1
  StripTable row_strips, column_strips;
};

struct alignas(8) ChildQueue {
  uint32_t rows, columns;  // that it adds
  uint32_t first;          // in `out`
  uint32_t total;          // which has its length
  uint64_t pairs;          // below it; 0 if there is no such child
};

// Nodes that share a FlowTable. A warp takes 32 of them at a time, which is a *task*.
struct NodeGroup {
  uint32_t first, last;  // in `in`
  int first_task, last_task;
  int table;
  ChildQueue children[4];
};

// What the kernel adds to. The queues' lengths follow.
enum NodeTotal : int { kTested, kRefutedPairs, kFlowChecksum, kNodeTotals };

// A thread's excesses are the diagonals from place 1, and the skew-diagonals this much further on.
constexpr int kSkewPlace = 64;
// Its flows follow them.
constexpr int kFlowPlace = 2 * kSkewPlace;

struct alignas(16) SumChunk {
  uint32_t sums[kStateChunk];
};

// A thread keeps a chunk in shared memory for each number of black columns at one end of the middle.
constexpr int kFlowSharedWords = 32 * kStateChunk * (kMaxMiddle / 2 + 1);

struct NodeLaunch {
  int n;
  int row_ends, column_ends;
  bool colours_rows;
  int sweeps;
  int extra_capacity, radius_fault;  // seeded faults

  const FlowTable* tables;
  const StageTable* stages;
  const StateTable* states;
  const StripChunk* strip_sums;

  int blocks;
  int tasks;
  const NodeGroup* groups;
  const BranchTest* branches;
  const QueuedNode* in;
  QueuedNode* out;
  uint64_t* totals;
  int32_t* slacks;   // by choice, of one node
  uint32_t watched;  // which, in `in`

  int16_t* lines;  // `line_room` for each thread
  SumChunk* sums;  // two tables of `state_room` for each thread
  int line_room, state_room;
};

// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace peaceable::proof::on_grid
