// What the constructions that go by parity share. It is not installed.
#pragma once

#include "peaceable/board/board.hpp"

namespace peaceable {

// Throws InputError unless n is a side with this remainder.
void require_parity(const char* name, int n, int remainder);

// Black rows and columns on the torus of side 2q, by their parity. The odd diagonals are black.
struct ParityCounts {
  int r0, r1, c0, c1;

  int value(int q) const { return std::min(r0 * c1 + r1 * c0, (q - r0) * (q - c0) + (q - r1) * (q - c1)); }
};

Colouring parity_colouring(int n, ParityCounts counts);
ParityCounts best_plaid_counts(int n);

}  // namespace peaceable
