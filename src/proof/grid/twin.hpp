// The flow test's exact twin. It sends the same flow, but cell by cell and in 32 bits, and where the test has
// a dynamic programme and tables it tries every colouring of the middle. So the two must be equal.
#pragma once

#include "proof/grid/nodes.hpp"

namespace peaceable::proof::on_grid {

// One node's flow test.
struct NodeTest {
  int level;
  Split split;
  Armies least;
  int weight;  // black's
};

// The slacks of a node's children, by choice, or nothing where there is no such child.
std::array<std::optional<int>, 4> twin_slacks(int n, const NodeTest& test, Node node);

}  // namespace peaceable::proof::on_grid
