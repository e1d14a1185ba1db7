// Finds the boards drawn in a text (docs/notations.md).
#pragma once

#include <string_view>
#include <vector>

#include "peaceable/board/board.hpp"

namespace peaceable {

struct Drawing {
  int line;  // of its first row, counted from 1
  Placement placement;
};

// Throws InputError, with a line number, for anything that looks like a board but cannot be read as one.
std::vector<Drawing> read_drawings(const std::vector<std::string_view>& lines);

}  // namespace peaceable
