// The tree of a proof on the grid. Rows and columns are coloured from the outside in: the first and last row,
// the first and last column, the next two rows, and so on. A *level* counts those steps.
#pragma once

#include <bit>

#include "proof/question.hpp"

namespace peaceable::proof::on_grid {

// A set bit is a black line. The lines of the middle, which have no colour yet, are 0.
struct Node {
  uint32_t rows = 0;
  uint32_t columns = 0;

  auto operator<=>(const Node&) const = default;
};

// How many rows and how many columns are black in the end.
struct Split {
  int rows;
  int columns;

  auto operator<=>(const Split&) const = default;
};

// One family, with `ends` lines coloured at each end.
struct Side {
  int n;
  int ends;

  int middle() const { return std::max(0, n - 2 * ends); }
  uint32_t middle_mask() const { return ((1U << middle()) - 1) << ends; }
};

inline int last_level(int n) { return (n + 1) / 2 * 2; }
inline Side rows_at(int n, int level) { return {n, (level + 1) / 2}; }
inline Side columns_at(int n, int level) { return {n, level / 2}; }

// The node of this level above a colouring.
inline Node node_above(const Masks& lines, int n, int level) {
  return {static_cast<uint32_t>(lines[kRows]) & ~rows_at(n, level).middle_mask(),
          static_cast<uint32_t>(lines[kColumns]) & ~columns_at(n, level).middle_mask()};
}

inline Split split_of(const Masks& lines) {
  return {std::popcount(lines[kRows]), std::popcount(lines[kColumns])};
}

// The black lines that the middles have still to hold.
inline Split left_in(Split split, Node node) {
  return {split.rows - std::popcount(node.rows), split.columns - std::popcount(node.columns)};
}

// 0 unless 0 ≤ k ≤ n.
inline uint64_t binomial(int n, int k) {
  static constexpr auto kTable = [] {
    std::array<std::array<uint32_t, kMaxProofSide + 1>, kMaxProofSide + 1> table{};
    for (int i = 0; i <= kMaxProofSide; ++i) {
      table[i][0] = 1;
      for (int j = 1; j <= i; ++j) table[i][j] = table[i - 1][j - 1] + table[i - 1][j];
    }
    return table;
  }();
  return k < 0 || k > n ? 0 : kTable[n][k];
}

// The whole pairs below a node.
inline uint64_t pairs_below(int n, int level, Split left) {
  return binomial(rows_at(n, level).middle(), left.rows) *
         binomial(columns_at(n, level).middle(), left.columns);
}

// A node's children, which are the same for all the nodes with the same number of black lines left. Bit 0 of
// a choice is the colour of the earlier new line, and bit 1 that of the later. The last level has itself.
struct Child {
  int choice;
  Node added;
  Split left;
  uint64_t pairs;
};

std::vector<Child> children_of(int n, int level, Split left);

// The first `lines` bits, in the opposite order.
uint64_t reversed(uint64_t set, int lines);

}  // namespace peaceable::proof::on_grid
