// The CPU checker. It shares no code with the searches: it lays out the queens and looks for attacks.
#pragma once

#include <optional>
#include <string>

#include "peaceable/board/board.hpp"

namespace peaceable {

struct Square {
  int row;
  int column;
};

struct Attack {
  Square black;
  Square white;
  int family;
  int line;
};

struct Verdict {
  Armies armies;
  std::optional<Attack> attack;

  bool peaceful() const { return !attack; }
};

// Counts the queens as drawn, and finds an attacking pair on the grid or torus if there is one.
Verdict check(const Placement& placement, BoardKind kind);

// The queens of a grid or torus colouring.
Placement queens_of(const Colouring& colouring);

// The armies of a colouring, in triangles for stripes. Throws CheckError if it is malformed.
Armies recount(const Colouring& colouring);

std::string describe(const Attack& attack);

}  // namespace peaceable
