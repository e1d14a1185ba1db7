// A board that is given by the squares of its queens, in any notation.
#pragma once

#include "peaceable/read/scan.hpp"

namespace peaceable {

// "black", "W", "white_queens"
std::optional<Queen> army_named(std::string_view word);

struct Squares {
  size_t first = 0;  // its place in the text
  size_t last = 0;
  std::vector<std::pair<Square, Queen>> cells{};  // a solver lists empty ones too
  bool chess = false;                             // then a square is its rank and its file, from 1
};

// Throws InputError if they are no board.
void place_squares(Scan& scan, const Squares& squares);

}  // namespace peaceable
