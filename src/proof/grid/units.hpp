// The pairs of a grid, up to symmetry, in numbered units.
//
// A *rim* colours the few outermost lines of a family, and a *root* is a split with a rim for the rows and
// one for the columns. The two mirrors, the transposition and the exchange of colours act on roots. The least
// root of each orbit stands for all of them, and below it no symmetry is used.
#pragma once

#include "proof/grid/nodes.hpp"
#include "proof/units.hpp"

namespace peaceable::proof::on_grid {

class GridUnits final : public Units {
 public:
  // It is no greater than its mirror image.
  struct Rim {
    uint32_t lines;
    int mirrors;        // the rims that it stands for
    size_t complement;  // its number
  };

  // The roots of one split whose rows' rim is number `first`, or a multiple of `blocks` further on.
  struct Unit {
    Split split;
    size_t first;
  };

  // Unequal armies have no exchange of colours.
  explicit GridUnits(const Goal& goal);

  // The numbering scatters the splits, so that any stretch of units costs about the same.
  Unit unit(uint64_t number) const;
  // The size of the root's orbit, or 0 if it is not the least of it.
  int weight_of(Split split, size_t rows, size_t columns) const;
  // 0 too if a rim is greater than its mirror image.
  int weight_of(Split split, Node root) const;

  int root_level;
  std::vector<Rim> rims;
  std::vector<Split> splits;
  size_t blocks;

 private:
  size_t number_of(uint32_t rim) const;

  bool exchanges_;
  uint64_t step_ = 1;
};

}  // namespace peaceable::proof::on_grid
