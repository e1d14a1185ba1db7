// What the page can do to a board.
#pragma once

#include "peaceable/board/checker.hpp"

namespace peaceable {

// Black and white change places, or each army takes the next letter.
Position rotate_armies(Position position);

// Places or removes a queen of this army. The other army then takes every safe cell. On a general board the
// others only lose the queens that it attacks.
Position toggle_queen(Position position, int army, int cell);

// The army that holds the cell's line of this family leaves it, and the other takes every safe cell.
// If the line is empty, `army` counts as its holder. Throws InputError for a general board.
Position swap_on_line(Position position, int army, int cell, int family);

}  // namespace peaceable
