#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace peaceable {

// Entry v is the number of line colourings of value v, for a torus of side at most 7. It uses no symmetry.
std::vector<uint64_t> count_every_colouring(int n);

// The same for a grid of side at most 4, by the black army and then the white.
std::vector<std::vector<uint64_t>> count_grid_colourings(int n);

// The placements of exactly this many queens a side on a board of at most 64 cells, queen by queen. They are
// sorted into classes under the square's symmetries and the exchange of colours only once all are listed.
size_t count_grid_placements(int n, int queens);
// The most white queens that can live with this many black.
int most_against(int n, int black);

}  // namespace peaceable
