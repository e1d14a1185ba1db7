// The flow tests of a proof on the grid, a node to each thread. A block is one warp, and takes tasks in turn,
// so that its room in global memory serves them all.
#pragma once

#include "kernels/proof/gpu/flow_checksum.hpp"
#include "kernels/proof/gpu/flow_middle.hpp"

namespace peaceable::proof::on_grid {

// NOLINTBEGIN(modernize-avoid-c-arrays): registers
template <class Threads>
class FlowBlock {
 public:
  PEACEABLE_INLINE FlowBlock(Threads& threads, const NodeLaunch& launch)
      : threads_(threads),
        launch_(launch),
        room_{opaque(launch.lines + (threads.block() * launch.line_room * kWarpSize + threads.index()))} {}

  PEACEABLE_INLINE void run() {
    // Padding is read, though never used.
    room_[0] = room_[kSkewPlace + 2 * launch_.n] = 0;

    const NodeGroup* group = launch_.groups;
    PEACEABLE_NO_UNROLL
    for (int task = threads_.block(); task < launch_.tasks; task += launch_.blocks) {
      while (task >= group->last_task) ++group;
      run_task(*group, group->first + (task - group->first_task) * kWarpSize + threads_.index());
    }
  }

 private:
  PEACEABLE_INLINE LaneArray<SumChunk> sum_room() const {
    return {
        opaque(launch_.sums + (threads_.block() * 2 * launch_.state_room * kWarpSize + threads_.index()))};
  }

  PEACEABLE_INLINE void run_task(const NodeGroup& group, uint32_t index) {
    const bool exists = index < group.last;
    const QueuedNode node = launch_.in[exists ? index : group.first];
    const BranchTest branch = launch_.branches[node.tag >> kWeightBits];
    int slacks[4] = {};
    const bool is_tested = exists && branch.weight >= 0;
    const int tests = popcount(threads_.ballot(is_tested));
    if (threads_.index() == 0) threads_.add_global(&launch_.totals[kTested], tests);
    if (is_tested) test(launch_.tables[group.table], node, branch, slacks);
    uint64_t refuted = 0;
    uint32_t mixed = 0;
    PEACEABLE_UNROLL
    for (int choice = 0; choice < 4; ++choice) {
      if (index == launch_.watched) launch_.slacks[choice] = slacks[choice];
      const ChildQueue child = group.children[choice];
      if (child.pairs == 0) continue;
      mixed = with_slack(mixed, slacks[choice]);
      const bool survives = exists && slacks[choice] >= 0;
      const uint32_t place = claim_place(threads_, &launch_.totals[child.total], survives);
      if (survives)
        launch_.out[child.first + place] = {node.rows | child.rows, node.columns | child.columns, node.tag};
      refuted += threads_.warp_sum(exists && !survives ? node.tag % (1U << kWeightBits) : 0) * child.pairs;
    }
    const uint32_t checksum =
        threads_.warp_sum(is_tested ? flow_checksum_of(node.rows, node.columns, mixed) : 0);
    if (threads_.index() != 0) return;
    threads_.add_global(&launch_.totals[kRefutedPairs], refuted);
    threads_.add_global(&launch_.totals[kFlowChecksum], checksum);
  }

  PEACEABLE_INLINE void test(const FlowTable& table, QueuedNode node, BranchTest branch, int (&slacks)[4]) {
    int room = branch.room;
    if (const int lean = abs(2 * branch.weight - kWeightSum); lean != 0) {
      room -= lean * (2 * middle(launch_.row_ends) * middle(launch_.column_ends) - launch_.radius_fault +
                      radius(table.row_strips, node.rows, launch_.row_ends) +
                      radius(table.column_strips, node.columns, launch_.column_ends));
    }
    FlowSweeps sweeps(launch_, room_, node, branch.weight);
    sweeps.run(static_cast<const LengthTable*>(table.lengths));
    uint32_t sums[4];
    FlowMiddle(threads_, launch_, sweeps, sum_room()).maximise(table, sums);
    const auto cut = [](int sum) { return sum < kFullSum ? sum : kFullSum; };
    PEACEABLE_UNROLL
    for (int choice = 0; choice < 4; ++choice)
      slacks[choice] = cut(static_cast<int>(sums[choice])) - cut(room);
  }

  PEACEABLE_INLINE int middle(int ends) const { return launch_.n > 2 * ends ? launch_.n - 2 * ends : 0; }

  // Computes Strips::radius, two sums at a time.
  PEACEABLE_INLINE int radius(const StripTable& strips, uint32_t lines, int ends) const {
    const int chunks = strips.chunks;
    if (chunks == 0) return strips.plain;
    const uint32_t first = lines & low_bits(ends);
    const uint32_t last = lines >> (launch_.n - ends);
    const StripChunk* const sums = launch_.strip_sums + strips.first;
    if (ends <= kMostListedEnds) return reinterpret_cast<const int16_t*>(sums)[first << ends | last];
    const StripChunk* const one = sums + first * chunks;
    const StripChunk* const other = sums + last * chunks;
    uint32_t most = 0;
    PEACEABLE_NO_UNROLL
    for (int i = 0; i < chunks; ++i) {
      const StripChunk a = one[i];
      const StripChunk b = other[i];
      PEACEABLE_UNROLL
      for (int k = 0; k < 4; ++k) {
        const uint32_t both = a.words[k] + b.words[k];
        most = greater(most, greater(both, both << 16U));
      }
    }
    return static_cast<int>(most >> 16U);
  }

  Threads& threads_;
  const NodeLaunch& launch_;
  const LaneArray<int16_t> room_;
};
// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace peaceable::proof::on_grid
