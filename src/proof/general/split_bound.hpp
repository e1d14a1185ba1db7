// A bound on two armies, from the cells that each may still have (docs/boards.md).
//
// Give each army a weight a queen, and split each of its cells' weight between two lines through the cell. A
// line goes to one army, so it can deliver only the greater of its two sums. Any split gives a true bound.
#pragma once

#include <span>

#include "peaceable/board/incidence.hpp"

namespace peaceable::proof::general {

// A set of cells, a bit for each.
using CellSet = std::span<const uint64_t>;

class SplitBound {
 public:
  static constexpr int kWeightSum = 64;

  explicit SplitBound(const Incidence& incidence);

  // By how much the bound passes `target` a side, in units of 1 / kWeightSum of a queen. `contested` has the
  // lines on which both armies have cells, and `at_stake` their cells. It gives up once a margin below 0 is
  // unlikely.
  int margin(CellSet black, CellSet white, std::span<const int> contested, CellSet at_stake, int target);

  // Adds up the last split again, plainly, and throws CheckError unless it rules the target out.
  void audit(CellSet black, CellSet white, int target) const;

 private:
  struct Share {
    int cell;
    int first, second;  // lines, perhaps the same
    int weight;         // above 0 for black, and below for white
    int on_first;       // of that
  };

  void list_shares(CellSet cells, CellSet at_stake, int weight);
  void level_lines();

  const Incidence& incidence_;
  std::vector<uint8_t> is_contested_;
  std::vector<int> lead_;  // by line: black's sum less white's
  std::vector<Share> shares_;
  std::array<int, 2> weights_{};
};

}  // namespace peaceable::proof::general
