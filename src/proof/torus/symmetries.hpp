// The symmetries of an odd torus's line colourings: translations, unit multipliers, the eight maps that
// permute the four families, and the exchange of colours.
#pragma once

#include "peaceable/board/board.hpp"
#include "proof/torus/line_sets.hpp"

namespace peaceable::proof::on_torus {

// Numbered as in a certificate.
using Lines = std::array<LineSet, kFamilies>;

inline Masks widened(const Lines& lines) { return {lines[0], lines[1], lines[2], lines[3]}; }
inline Lines narrowed(const Masks& masks) {
  Lines lines;
  std::copy(masks.begin(), masks.end(), lines.begin());
  return lines;
}

struct LeastImage {
  Lines lines;
  uint64_t fixing;  // how many symmetries leave the colouring as it is
};

// A symmetry is one of these, with a colour exchange or none, and then a translation.
void for_each_linear_image(const Ring& ring, const Lines& lines,
                           const std::function<void(const Lines&)>& visit);
Lines translated(const Ring& ring, const Lines& lines, int down, int across);

uint64_t symmetry_count(const Ring& ring);
LeastImage least_image(const Ring& ring, const Lines& lines);

}  // namespace peaceable::proof::on_torus
