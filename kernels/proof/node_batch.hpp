// Nodes of the grid's tree that take the flow test together: those of one level with the same number of black
// lines left.
#pragma once

#include <map>

#include "kernels/proof/flow_tester.hpp"
#include "proof/grid/strips.hpp"

namespace peaceable::proof::on_grid {

struct NodeBatch {
  int level = 0;
  std::vector<Child> children;
  std::optional<FlowTest> test;  // none while the middle is too wide
  Strips* row_strips = nullptr;
  Strips* column_strips = nullptr;

  std::array<Node, kFlowBatch> nodes{};
  std::array<uint8_t, kFlowBatch> weights{};  // the nodes that each stands for
  int count = 0;
};

// By child's choice and by node: the bound less the armies' weighted sum, in 1/kPerQueen of a queen. A child
// is refuted if this is negative.
using Slacks = std::array<std::array<int32_t, kFlowBatch>, 4>;

// All the batches of one board, made when they are first needed.
class NodeBatches {
 public:
  NodeBatches(int n, int64_t simd_target);

  NodeBatch& at(int level, Split left) {
    std::unique_ptr<NodeBatch>& batch = batches_[(level * (n_ + 1) + left.rows) * (n_ + 1) + left.columns];
    if (!batch) batch = make(level, left);
    return *batch;
  }

  // Visits those that hold nodes, level by level, so also those that the visits fill.
  void for_each_waiting(const std::function<void(NodeBatch&)>& visit);
  void test(const NodeBatch& batch, Armies least, Split split, int weight, Slacks& slacks);

  int n() const { return n_; }

 private:
  std::unique_ptr<NodeBatch> make(int level, Split left);

  int n_;
  std::unique_ptr<FlowTester> tester_;
  std::vector<std::unique_ptr<NodeBatch>> batches_;
  std::map<std::array<int, 3>, Strips> strips_;
};

}  // namespace peaceable::proof::on_grid
