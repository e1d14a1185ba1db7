// Which boards are the same up to symmetry, and the symmetries of one board (docs/structure.md).
#pragma once

#include <string>
#include <vector>

#include "peaceable/board/checker.hpp"

namespace peaceable {

// (r, c) goes to (m₀r + m₁c, m₂r + m₃c) + shift, mod n.
struct CellMap {
  std::array<int, 4> matrix;
  Square shift;
  bool exchanges_colours;
};

// The symmetries of the surface that take a board's queens to themselves.
struct SymmetryGroup {
  uint64_t order = 1;
  // The least shifts down and across that do so. They are n if there is none, as on a grid.
  int row_period = 0;
  int column_period = 0;
  std::vector<CellMap> generators{};  // translations first
};

// Two boards have the same form just if a symmetry takes the queens of one to those of the other. These throw
// InputError for a pattern. A placement must be peaceful.
std::string canonical_form(const Colouring& colouring);
std::string canonical_form(const Placement& placement, BoardKind kind);
SymmetryGroup symmetry_group(const Placement& placement, BoardKind kind);

// "(r, c) -> (c + 3, -r), with the colours exchanged"
std::string map_text(const CellMap& map, Board board);

}  // namespace peaceable
