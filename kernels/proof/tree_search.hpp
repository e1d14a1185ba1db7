// The part of a proof on the grid that a back end does: it takes nodes down the tree by flow tests, as far as
// whole pairs.
#pragma once

#include "kernels/device/device.hpp"
#include "kernels/proof/flow_weights.hpp"
#include "proof/counts.hpp"

namespace peaceable::proof::on_grid {

// The roots of one split.
struct Branch {
  struct Root {
    Node node;
    int weight;
  };

  Split split;
  const Weights* weights;
  std::vector<Root> roots;
};

struct Descent {
  Armies least;
  std::optional<Masks> planted;            // the one colouring to follow
  Counts& counts;                          // gets the tests, and the pairs that they refute
  std::function<void(Node, int)> reached;  // with each whole pair that is left, and its weight
  const Cancelled& cancelled;
  int least_slack = kFullSum;  // on the planted colouring's way

  // Whether a child of this level's node is wanted.
  bool follows(int n, int level, Node node, const Child& child) const {
    return !planted || node_above(*planted, n, std::min(level + 1, last_level(n))) ==
                           Node{node.rows | child.added.rows, node.columns | child.added.columns};
  }
};

class TreeSearch {
 public:
  virtual ~TreeSearch() = default;

  // With 0, whole pairs come in the order that says which board a proof finds first.
  virtual size_t roots_at_once() const = 0;
  virtual void descend(int level, std::span<const Branch> branches, Descent& descent) = 0;
  // One node's slacks, by choice.
  virtual std::array<int, 4> test_one(int level, Node node, Split split, Armies least, int weight,
                                      bool with_flow) = 0;
};

// The batches must outlive them.
std::unique_ptr<TreeSearch> make_cpu_tree_search(NodeBatches& batches);
std::unique_ptr<TreeSearch> make_gpu_tree_search(NodeBatches& batches, GpuAccess gpu);

}  // namespace peaceable::proof::on_grid
