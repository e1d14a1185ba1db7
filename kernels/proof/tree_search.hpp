// The part of a proof on the grid that a back end does: it takes nodes down the tree by flow tests, as far as
// whole pairs.
#pragma once

#include "kernels/device/device.hpp"
#include "kernels/proof/flow_weights.hpp"
#include "proof/counts.hpp"
#include "proof/grid/twin.hpp"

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
  std::map<int, int> least_slacks{};  // on the planted colouring's way, by the lines in the columns' middle

  void note_slack(int n, int level, int slack) {
    int& least_yet = least_slacks.try_emplace(columns_at(n, level).middle(), slack).first->second;
    least_yet = std::min(least_yet, slack);
  }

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
  // The slacks, by choice, of one of a batch of nodes that have the same black lines left.
  virtual std::array<int, 4> test_one(const NodeTest& test, std::span<const Node> nodes, size_t lane) = 0;
};

// The batches must outlive them.
std::unique_ptr<TreeSearch> make_cpu_tree_search(NodeBatches& batches);
std::unique_ptr<TreeSearch> make_gpu_tree_search(NodeBatches& batches, GpuAccess gpu);

}  // namespace peaceable::proof::on_grid
