// The symmetries of a grid's colourings: the square's eight, and the exchange of colours.
#pragma once

#include "proof/question.hpp"

namespace peaceable::proof::on_grid {

// One for each symmetry, so some may be equal.
std::vector<Masks> images_of(const Masks& lines, int n, bool with_exchange);

// One colouring for all those with these queens, up to symmetry. It holds an image of every queen.
Masks least_board(const Masks& lines, int n);

}  // namespace peaceable::proof::on_grid
