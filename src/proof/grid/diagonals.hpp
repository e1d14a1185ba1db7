// Decides a whole pair that the rough flows have left: by better flows and weights, and then by colouring its
// diagonals one at a time.
#pragma once

#include "proof/completions.hpp"
#include "proof/grid/nodes.hpp"

namespace peaceable::proof::on_grid {

struct Enumeration {
  Armies least;
  std::function<void(const Masks&)> visit;
  const Cancelled* cancelled;
  FixedLines diagonals{};
  FixedLines skews{};
};

struct Effort {
  bool survived = false;  // whether no flow refuted the pair as a whole
  uint64_t tried = 0;     // colourings of all its diagonals
};

// Visits every colouring of the pair that has both armies. Throws Stopped.
Effort search_diagonals(int n, Node pair, const Enumeration& enumeration);

}  // namespace peaceable::proof::on_grid
