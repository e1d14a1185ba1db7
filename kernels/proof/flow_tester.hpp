// The flow tests of a proof on the grid, a node to each SIMD lane. It is all in 16-bit integers, so every
// instruction set gives the same sums.
#pragma once

#include <memory>

#include "proof/grid/flow_test.hpp"

namespace peaceable::proof::on_grid {

constexpr int kFlowBatch = 32;

struct FlowSettings {
  int weight;  // black's
  int sweeps;
  int extra_capacity = 0;  // a seeded fault
};

// Σ |excess| at its greatest, by the choice of child and then by node.
using FlowSums = std::array<std::array<uint16_t, kFlowBatch>, 4>;

class FlowTester {
 public:
  virtual ~FlowTester() = default;

  // Tests the first `count` nodes.
  virtual const FlowSums& run(const FlowTest& test, FlowSettings settings,
                              const std::array<Node, kFlowBatch>& nodes, int count) = 0;
};

// `target` is Highway's number for an instruction set that this machine has.
std::unique_ptr<FlowTester> make_flow_tester(int64_t target);

}  // namespace peaceable::proof::on_grid
