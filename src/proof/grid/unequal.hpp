// Good boards with a given number of black queens, for a proof to start from.
#pragma once

#include "proof/question.hpp"

namespace peaceable::proof::on_grid {

// Anneals each of the starts, and this many random colourings. The result has at least `black` black queens.
// Throws Stopped.
Certificate anneal_against(Board board, int black, const std::vector<Certificate>& starts, int restarts,
                           uint64_t seed, const Cancelled& cancelled);

}  // namespace peaceable::proof::on_grid
