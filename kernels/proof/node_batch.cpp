#include "kernels/proof/node_batch.hpp"
#include "proof/seeded_fault.hpp"

namespace peaceable::proof::on_grid {

NodeBatches::NodeBatches(int n, int64_t simd_target)
    : n_(n),
      tester_(make_flow_tester(simd_target)),
      batches_(static_cast<size_t>(last_level(n) + 1) * (n + 1) * (n + 1)) {}

std::unique_ptr<NodeBatch> NodeBatches::make(int level, Split left) {
  auto batch = std::make_unique<NodeBatch>();
  batch->level = level;
  batch->children = children_of(n_, level, left);
  const Side rows = rows_at(n_, level);
  const Side columns = columns_at(n_, level);
  if (columns.middle() > kMaxMiddle) return batch;
  const auto strips = [&](Side coloured, int middle, int black) {
    black = std::min(black, middle - black);  // the other colour has the same sums
    return &strips_.try_emplace({coloured.ends, middle, black}, coloured, middle, black).first->second;
  };
  batch->test.emplace(n_, level, left);
  batch->row_strips = strips(rows, columns.middle(), left.columns);
  batch->column_strips = strips(columns, rows.middle(), left.rows);
  return batch;
}

void NodeBatches::for_each_waiting(const std::function<void(NodeBatch&)>& visit) {
  for (const std::unique_ptr<NodeBatch>& batch : batches_) {
    if (batch && batch->count > 0) visit(*batch);
  }
}

void NodeBatches::test(const NodeBatch& batch, Armies least, Split split, int weight, Slacks& slacks) {
  const int rows = rows_at(n_, batch.level).middle();
  const int columns = columns_at(n_, batch.level).middle();
  const FlowSettings settings = {weight, sweeps_at(n_, batch.level), seeded_fault(Fault::kCapacity, columns)};
  const FlowSums& sums = tester_->run(batch.test.value(), settings, batch.nodes, batch.count);

  std::array<int32_t, kFlowBatch> rooms;
  rooms.fill(room_for(n_, least, split, weight));
  const int lean = std::abs(2 * weight - kWeightSum);
  const int centre = 2 * rows * columns - seeded_fault(Fault::kRadius, columns);
  const int halvings = seeded_fault(Fault::kHalfRadius, columns);
  for (int i = 0; i < batch.count && lean != 0; ++i) {
    const Node node = batch.nodes[i];
    const int radius =
        centre + batch.row_strips->radius(node.rows) + batch.column_strips->radius(node.columns);
    rooms[i] -= lean * (radius >> halvings);
  }
  for (int32_t& room : rooms) room = std::min(room, kFullSum);
  for (int choice = 0; choice < 4; ++choice) {
    for (int i = 0; i < kFlowBatch; ++i) slacks[choice][i] = sums[choice][i] - rooms[i];
  }
}

}  // namespace peaceable::proof::on_grid
