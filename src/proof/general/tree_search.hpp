// Searches the colourings below a root for one that gives every army the target (docs/boards.md).
//
// A node keeps the cells that each army may still have. Giving a line to an army takes its cells from the
// others. Lines are coloured in their order while a symmetry is undecided, and after that only where armies
// meet, the most at stake first.
#pragma once

#include <optional>

#include "proof/general/split_bound.hpp"
#include "proof/general/units.hpp"

namespace peaceable::proof::general {

class GeneralTree {
 public:
  explicit GeneralTree(const GeneralUnits& units);

  // The queens of the first such colouring. Throws Stopped.
  std::optional<Position> search(const LineColours& root, int target, Counts& counts,
                                 const Cancelled& cancelled);

  // The same, but only along one whole colouring, which is by place in the order. Returns the least margin on
  // the way, in thousandths of a queen, or nothing if it is pruned.
  std::optional<int> follow(const LineColours& colours, int target, const Cancelled& cancelled);

 private:
  struct Level {
    std::vector<uint64_t> cells;  // by army and word
    std::vector<int> contested;   // the lines on which two armies have cells
    LineOrder::Symmetries undecided;
    std::vector<int> on_line;  // by army: its cells on the line that is to be coloured
  };

  CellSet cells_of(const Level& level, int army) const {
    return CellSet(level.cells).subspan(static_cast<size_t>(army) * words_, words_);
  }
  CellSet mask_of(int line) const {
    return CellSet(masks_).subspan(static_cast<size_t>(line) * words_, words_);
  }
  bool has_room(const Level& level);
  int list_contested(const Level& parent, Level& level);
  bool is_within_bound(const Level& level);
  bool give(int depth, int line, int army);
  bool branch_in_order(int depth);
  bool branch_on(int depth, int line);
  bool descend(int depth);

  const GeneralUnits& units_;
  std::shared_ptr<const Incidence> incidence_;
  int armies_;
  int words_;
  std::vector<uint64_t> masks_;  // by line and word
  std::vector<uint64_t> at_stake_;
  SplitBound bound_;
  std::vector<Level> levels_;  // the first is above the top, and has every line

  // The search under way.
  LineColours in_order_;                // the colours so far, until the order is left
  const LineColours* fixed_ = nullptr;  // the first lines' colours
  LineColours followed_;                // by line
  int target_ = 0;
  int least_margin_ = 0;
  int found_depth_ = 0;
  Counts* counts_ = nullptr;
  const Cancelled* cancelled_ = nullptr;
};

}  // namespace peaceable::proof::general
