// Which cells lie on which lines of any board, for the searches and proofs. The checker does not use it.
#pragma once

#include <memory>

#include "peaceable/board/board.hpp"
#include "peaceable/board/given_lines.hpp"

namespace peaceable {

// No two lines have the same cells, and every cell is on one. Origins replay by this numbering.
struct Incidence {
  explicit Incidence(Board board);

  LineList cells_on;       // by line, rising
  LineList lines_through;  // by cell, rising

  int lines() const { return static_cast<int>(cells_on.size()); }
};

// All threads share those of the last few boards.
std::shared_ptr<const Incidence> incidence_of(Board board);

// A colour for each line, from 0 for army A.
using LineColours = std::vector<uint8_t>;
constexpr uint8_t kOpenLine = 0xff;

// A cell holds a queen if all its lines have one colour.
Position queens_under(Board board, const LineColours& colours);
// Each line takes the colour of most of its queens, and is open if it has none.
LineColours colours_over(const Position& position);

}  // namespace peaceable
