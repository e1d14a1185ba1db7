// Boards given by their black lines: "N = 17", then "R = {0, 1, 4}" and likewise C, D and A.
#pragma once

#include <string>
#include <vector>

#include "peaceable/board/board.hpp"

namespace peaceable {

struct LineSets {
  int line;  // of its first set, counted from 1
  Colouring colouring;
};

// Overwrites the sets in `text` with spaces, so that nothing takes their numbers for a drawing.
// Throws InputError, with a line number, for the first that it cannot read.
std::vector<LineSets> take_line_sets(std::string& text, Kind kind);

}  // namespace peaceable
