// A small annealer, for the boards that a proof plants and for unequal armies. It counts cell by cell, and
// shares nothing with the pruning.
#pragma once

#include <random>

#include "proof/question.hpp"

namespace peaceable::proof {

using Sizes = std::array<int, kFamilies>;  // the black lines of each family

constexpr int kEnergyPerQueen = 64;

struct Annealing {
  std::function<int(Armies, const Sizes&)> energy;  // that it climbs
  std::function<int(Armies, const Sizes&)> merit;   // of a result; negative for one that will not do
  int passes;
  int heat;  // at first, in energy. It falls to nothing.
};

struct LocalOptimum {
  Masks lines{};
  Armies armies{};
  int merit = -1;
};

// The best colouring that it meets, the start included. Only the lines in `free` change.
LocalOptimum climb(Board board, const Masks& start, const Masks& free, const Annealing& annealing,
                   std::mt19937_64& random);

// B + W, less a price on their difference.
inline int even_energy(Board board, Armies armies) {
  const int lead = armies.black - armies.white;
  return kEnergyPerQueen * (armies.black + armies.white) -
         kEnergyPerQueen * lead * lead / (board.cells() / 24 + 1);
}

Masks all_lines(Board board);

}  // namespace peaceable::proof
