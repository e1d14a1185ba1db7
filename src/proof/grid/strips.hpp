// The radius of the flow test. Write a colour as ±1, and on each slanted line add up row times column over
// the cells that have a line in the middle. The radius bounds the sum of those sums' absolute values.
#pragma once

#include "proof/grid/nodes.hpp"

namespace peaceable::proof::on_grid {

// The part that comes from the two strips where one family's coloured lines cross the other's middle.
class Strips {
 public:
  // `left` of the middle's lines are black.
  Strips(Side coloured, int middle, int left);

  int radius(uint32_t lines) {
    if (sums_.empty()) return plain_radius_;
    const uint32_t first = lines % (1U << ends_);
    const uint32_t last = lines >> (n_ - ends_);
    if (known_.empty()) return greatest_sum(first, last);
    int16_t& known = known_[first << ends_ | last];
    if (known == 0) known = greatest_sum(first, last);
    return known;
  }

  // These give a device the tables. With no middles the radius is plain.
  size_t middles() const { return middles_; }
  const std::vector<int16_t>& sums() const { return sums_; }
  int plain_radius() const { return plain_radius_; }

 private:
  int16_t greatest_sum(uint32_t first, uint32_t last) const;

  int n_;
  int ends_;
  int plain_radius_;
  size_t middles_ = 0;          // colourings of the middle, up to its mirror image
  std::vector<int16_t> sums_;   // of one strip, by its lines and then by the middle's colouring
  std::vector<int16_t> known_;  // by the lines of both
};

}  // namespace peaceable::proof::on_grid
