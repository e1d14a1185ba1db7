// A torus board read as a pattern, so that it fits other sizes (docs/stripes.md).
#pragma once

#include "peaceable/board/certificate.hpp"
#include "peaceable/constructions/stripes.hpp"

namespace peaceable {

// The pattern of this modulus, which divides the torus's side, with an arc for each line. The board is first
// multiplied by the unit that leaves the fewest edges.
Colouring as_pattern(const Colouring& torus, int modulus);

// A torus board or a pattern on the arcs of the pattern `to`. Each takes the colour at its middle.
bool can_recut(Board from, Board to);
Colouring recut(const Colouring& from, Board to);
Certificate recut_certificate(const Colouring& from, Board to);

// The moduli past 1 that divide both sides.
std::vector<int> common_moduli(int side, int other_side);

// Each line of the n-torus takes the colour of the nearest line of `from` that has its residue.
Colouring stretch_by(const Colouring& from, int n, int modulus, const Laying& laying);

}  // namespace peaceable
