// Depth first, so that the nodes that wait fit the cache.
#include "kernels/proof/gpu/flow_checksum.hpp"
#include "kernels/proof/tree_search.hpp"

namespace peaceable::proof::on_grid {
namespace {

uint32_t checksum_of(const NodeBatch& batch, const Slacks& slacks) {
  std::array<uint32_t, kFlowBatch> mixed{};
  for (const Child& child : batch.children)
    std::ranges::transform(mixed, slacks[child.choice], mixed.begin(),
                           [](uint32_t so_far, int slack) { return with_slack(so_far, slack); });
  uint32_t sum = 0;
  for (int i = 0; i < batch.count; ++i)
    sum += flow_checksum_of(batch.nodes[i].rows, batch.nodes[i].columns, mixed[i]);
  return sum;
}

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

  std::array<int, 4> test_one(const NodeTest& test, std::span<const Node> nodes, size_t lane) override {
    NodeBatch& batch = batches_.at(test.level, left_in(test.split, nodes[0]));
    std::ranges::copy(nodes, batch.nodes.begin());
    batch.count = static_cast<int>(nodes.size());
    Slacks slacks{};
    batches_.test(batch, test.least, test.split, test.weight, slacks);
    batch.count = 0;
    return {slacks[0][lane], slacks[1][lane], slacks[2][lane], slacks[3][lane]};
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
      descent.counts.flow_checksum += checksum_of(batch, slacks);
    }
    const bool is_last = batch.level == last_level(n_);
    int all_weights = 0;
    for (int i = 0; i < batch.count; ++i) all_weights += batch.weights[i];
    for (const Child& child : batch.children) {
      if (!descent.follows(n_, batch.level, batch.nodes[0], child)) continue;
      if (descent.planted && weight) descent.note_slack(n_, batch.level, slacks[child.choice][0]);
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
