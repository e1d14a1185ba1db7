// What the page can do to a board.
#pragma once

#include "peaceable/board/checker.hpp"

namespace peaceable {

Placement exchange_armies(Placement placement);

// Places or removes a queen of this army. The other army then takes every safe cell.
Placement toggle_queen(Placement placement, BoardKind kind, Queen army, Square square);

// The army that holds the square's line of this family leaves it, and the other takes every safe cell.
// If the line is empty, `army` counts as its holder.
Placement swap_on_line(Placement placement, BoardKind kind, Queen army, Square square, int family);

}  // namespace peaceable
