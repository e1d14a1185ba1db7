// Depth first, so that the nodes that wait fit the cache.
#include "kernels/proof/tree_search.hpp"

namespace peaceable::proof::on_grid {
namespace {

class CpuTreeSearch final : public TreeSearch {
 public:
  explicit CpuTreeSearch(NodeBatches& batches) : batches_(batches), n_(batches.n()) {}

  size_t roots_at_once() const override { return 0; }

  void descend(int level, std::span<const Branch> branches, Descent& descent) override {
    descent_ = &descent;
    try {
      for (const Branch& branch : branches) {
        branch_ = &branch;
        for (const auto& [node, weight] : branch.roots)
          push(batches_.at(level, left_in(branch.split, node)), node, weight);
        batches_.for_each_waiting([&](NodeBatch& batch) { drain(batch); });
      }
    } catch (...) {
      batches_.for_each_waiting([](NodeBatch& batch) { batch.count = 0; });
      throw;
    }
  }

  std::array<int, 4> test_one(int level, Node node, Split split, Armies least, int weight,
                              bool with_flow) override {
    NodeBatch& batch = batches_.at(level, left_in(split, node));
    batch.nodes[0] = node;
    batch.count = 1;
    Slacks slacks{};
    batches_.test(batch, least, split, weight, slacks, with_flow);
    batch.count = 0;
    return {slacks[0][0], slacks[1][0], slacks[2][0], slacks[3][0]};
  }

 private:
  void push(NodeBatch& batch, Node node, int weight) {
    batch.nodes[batch.count] = node;
    batch.weights[batch.count] = weight;
    if (++batch.count == kFlowBatch) drain(batch);
  }

  // Only batches of deeper levels change meanwhile.
  void drain(NodeBatch& batch) {
    Descent& descent = *descent_;
    if (++drained_ % 256 == 0) leave_if(descent.cancelled);
    const std::optional<int> weight = (*branch_->weights)[batch.level];
    Slacks slacks{};
    if (weight) {
      batches_.test(batch, descent.least, branch_->split, *weight, slacks);
      descent.counts.tests += batch.count;
    }
    const bool is_last = batch.level == last_level(n_);
    int all_weights = 0;
    for (int i = 0; i < batch.count; ++i) all_weights += batch.weights[i];
    for (const Child& child : batch.children) {
      if (!descent.follows(n_, batch.level, batch.nodes[0], child)) continue;
      if (descent.planted && weight)
        descent.least_slack = std::min(descent.least_slack, slacks[child.choice][0]);
      uint32_t survivors = 0;
      for (int i = 0; i < batch.count; ++i) survivors |= uint32_t{slacks[child.choice][i] >= 0} << i;
      NodeBatch* const next = is_last || survivors == 0 ? nullptr : &batches_.at(batch.level + 1, child.left);
      int refuted = all_weights;
      for (; survivors != 0; survivors &= survivors - 1) {
        const int i = std::countr_zero(survivors);
        const Node node = {batch.nodes[i].rows | child.added.rows,
                           batch.nodes[i].columns | child.added.columns};
        refuted -= batch.weights[i];
        is_last ? descent.reached(node, batch.weights[i]) : push(*next, node, batch.weights[i]);
      }
      descent.counts.orbit_sizes += refuted * child.pairs;
    }
    batch.count = 0;
  }

  NodeBatches& batches_;
  int n_;
  uint64_t drained_ = 0;
  Descent* descent_ = nullptr;
  const Branch* branch_ = nullptr;
};

}  // namespace

std::unique_ptr<TreeSearch> make_cpu_tree_search(NodeBatches& batches) {
  return std::make_unique<CpuTreeSearch>(batches);
}

}  // namespace peaceable::proof::on_grid
