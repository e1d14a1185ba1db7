// The audit of a proof on the grid. Real boards leave the flow test many queens of slack at the wide middles
// where a large proof does its work, so planted boards miss a fault there. Equality with the twin does not.
#pragma once

#include <random>

#include "kernels/proof/tree_search.hpp"

namespace peaceable::proof::on_grid {

// Tests a node in a random lane, among random others. Returns its slacks by choice, or throws CheckError if
// its children or their slacks are not the twin's.
std::array<int, 4> audit_node(TreeSearch& search, int n, const NodeTest& test, Node node,
                              std::mt19937_64& random);

// Audits a node at every level from a root down, with the run's own armies and weights. It goes on through a
// child that the run would visit, or if there is none through the nearest. Returns how many it audited.
uint64_t audit_descent(TreeSearch& search, int n, NodeTest test, const Weights& weights, Node root,
                       std::mt19937_64& random, const Cancelled& cancelled);

}  // namespace peaceable::proof::on_grid
