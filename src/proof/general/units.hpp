// The units of a proof on a general board. Each is a *root*: a colouring of the first few lines of the order
// that can start a least colouring.
#pragma once

#include "proof/general/line_order.hpp"
#include "proof/units.hpp"

namespace peaceable::proof::general {

class GeneralUnits final : public Units {
 public:
  explicit GeneralUnits(Board of);

  void require_whole(const Counts& total) const override;

  LineOrder order;
  // Scattered, so that any stretch of them costs about the same.
  std::vector<LineColours> roots;
};

// One more than the greatest colour, which is the colour that a new army would take.
inline int armies_named(std::span<const uint8_t> start) {
  return start.empty() ? 0 : 1 + std::ranges::max(start);
}

}  // namespace peaceable::proof::general
