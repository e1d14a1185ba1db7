// The symmetries of an odd torus's line colourings: translations, unit multipliers, the eight maps that
// permute the four families, and the exchange of colours.
#pragma once

#include "peaceable/board/board.hpp"
#include "proof/torus/line_sets.hpp"

namespace peaceable::proof {

// Numbered as in a certificate.
using Lines = std::array<LineSet, kFamilies>;

Lines lines_of(const Colouring& colouring);
Colouring colouring_of(const Lines& lines, int n);

struct LeastImage {
  Lines lines;
  uint64_t fixing;  // how many symmetries leave the colouring as it is
};

uint64_t symmetry_count(const Ring& ring);
LeastImage least_image(const Ring& ring, const Lines& lines);

}  // namespace peaceable::proof
