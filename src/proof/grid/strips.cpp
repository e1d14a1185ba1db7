#include "proof/grid/strips.hpp"
#include "proof/grid/flow_units.hpp"

namespace peaceable::proof::on_grid {
namespace {

// Over the diagonals of a strip of `ends` by `middle` cells.
int strip_sum(uint32_t lines, int ends, uint32_t others, int middle) {
  int sum = 0;
  for (int shift = 1; shift < ends + middle; ++shift) {
    const uint64_t cells = ((uint64_t{1} << ends) - 1) << middle >> shift & ((1U << middle) - 1);
    const uint64_t unlike = (uint64_t{lines} << middle >> shift ^ others) & cells;
    sum += std::abs(std::popcount(cells) - 2 * std::popcount(unlike));
  }
  return sum;
}

}  // namespace

Strips::Strips(Side coloured, int middle, int left)
    : n_(coloured.n), ends_(coloured.ends), plain_radius_(2 * middle * (coloured.n - coloured.middle())) {
  if (middle < kLeastStripMiddle) return;
  std::vector<std::pair<uint32_t, uint32_t>> middles;
  for (uint32_t others = 0; others < 1U << middle; ++others) {
    if (std::popcount(others) == left && others <= reversed(others, middle))
      middles.emplace_back(others, reversed(others, middle));
  }
  middles_ = middles.size();
  sums_.reserve(middles_ << ends_);
  // The skew-diagonals are the diagonals of the middle's mirror image.
  for (uint32_t lines = 0; lines < 1U << ends_; ++lines) {
    for (const auto& [others, mirrored] : middles)
      sums_.push_back(static_cast<int16_t>(strip_sum(lines, ends_, others, middle) +
                                           strip_sum(lines, ends_, mirrored, middle)));
  }
  if (ends_ <= 8 || (ends_ <= 10 && middles_ > 32)) known_.resize(size_t{1} << 2 * ends_);
}

int16_t Strips::greatest_sum(uint32_t first, uint32_t last) const {
  const int16_t* const one = &sums_[first * middles_];
  const int16_t* const other = &sums_[last * middles_];
  int16_t greatest = 0;
  for (size_t i = 0; i < middles_; ++i)
    greatest = std::max(greatest, static_cast<int16_t>(one[i] + other[i]));
  return greatest;
}

}  // namespace peaceable::proof::on_grid
