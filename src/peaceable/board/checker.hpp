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

// A general board does not number its lines, and a user's own lines have no family.
constexpr int kNoNumber = -1;

// Among three or more armies the two queens are not black and white, but have letters.
struct Attack {
  Square black;
  Square white;
  int family;
  int line;
  std::array<char, 2> letters{};
};

struct Verdict {
  Armies armies;  // the first two
  std::optional<Attack> attack;
  ArmySizes sizes{};

  bool peaceful() const { return !attack; }
  int value() const { return smallest(sizes); }
};

// These count the queens as drawn, and find an attacking pair if there is one. A placement is on a grid or a
// torus, and a position on any board.
Verdict check(const Placement& placement, BoardKind kind);
Verdict check(const Position& position);

// The queens of a colouring that is no pattern. The first throws InputError for a general board.
Placement queens_of(const Colouring& colouring);
Position position_of(const Colouring& colouring);

// The armies of a colouring, in triangles for stripes. These throw CheckError if it is malformed or not
// peaceful. `recount` gives the first two.
ArmySizes army_sizes(const Colouring& colouring);
Armies recount(const Colouring& colouring);

std::string describe(const Attack& attack);

}  // namespace peaceable
