#include "kernels/proof/flow_audit.hpp"

#include <fmt/format.h>

namespace peaceable::proof::on_grid {
namespace {

// As many black lines, in other places outside the middle.
uint32_t shuffled(uint32_t lines, Side side, std::mt19937_64& random) {
  uint32_t others = 0;
  while (std::popcount(others) < std::popcount(lines))
    others |= 1U << random() % side.n & ~side.middle_mask();
  return others;
}

}  // namespace

std::array<int, 4> audit_node(TreeSearch& search, int n, const NodeTest& test, Node node,
                              std::mt19937_64& random) {
  const size_t lane = random() % kFlowBatch;
  std::vector<Node> nodes(lane + 1 + random() % (kFlowBatch - lane));
  for (Node& other : nodes) {
    other = {shuffled(node.rows, rows_at(n, test.level), random),
             shuffled(node.columns, columns_at(n, test.level), random)};
  }
  nodes[lane] = node;
  const std::array<int, 4> slacks = search.test_one(test, nodes, lane);
  std::array<std::optional<int>, 4> of_children;
  for (const Child& child : children_of(n, test.level, left_in(test.split, node)))
    of_children[child.choice] = slacks[child.choice];
  if (of_children != twin_slacks(n, test, node))
    throw CheckError(
        fmt::format("the proof is unsound: its flow test is not its twin's, for rows {:#x} and columns {:#x} "
                    "at a middle of {}",
                    node.rows, node.columns, columns_at(n, test.level).middle()));
  return slacks;
}

uint64_t audit_descent(TreeSearch& search, int n, NodeTest test, const Weights& weights, Node root,
                       std::mt19937_64& random, const Cancelled& cancelled) {
  uint64_t audited = 0;
  for (Node node = root; test.level <= last_level(n); ++test.level) {
    leave_if(cancelled);
    std::array<int, 4> slacks{};
    if (const std::optional<int> weight = weights[test.level]) {
      test.weight = *weight;
      slacks = audit_node(search, n, test, node, random);
      ++audited;
    }
    std::vector<Child> children = children_of(n, test.level, left_in(test.split, node));
    std::rotate(children.begin(), children.begin() + static_cast<ptrdiff_t>(random() % children.size()),
                children.end());
    const Child next =
        std::ranges::max(children, {}, [&](const Child& child) { return std::min(slacks[child.choice], 0); });
    node = {node.rows | next.added.rows, node.columns | next.added.columns};
  }
  return audited;
}

}  // namespace peaceable::proof::on_grid
