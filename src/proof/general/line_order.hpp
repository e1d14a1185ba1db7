// The order in which a proof colours a general board's first lines, and the symmetries that it uses there.
//
// A colouring is read along that order, with the armies renamed so that they first appear as 0, 1, 2 and so
// on. A proof looks only at colourings that no symmetry makes less.
#pragma once

#include <span>

#include "peaceable/board/incidence.hpp"

namespace peaceable::proof::general {

class LineOrder {
 public:
  // By place in the order: the place that a symmetry takes its colour from.
  using Symmetry = std::vector<int>;
  using Symmetries = std::vector<const Symmetry*>;

  explicit LineOrder(Board board);
  LineOrder(const LineOrder&) = delete;
  LineOrder& operator=(const LineOrder&) = delete;
  ~LineOrder() = default;

  // Whether a colouring that starts so can be the least. Of the `undecided` symmetries, those that the rest
  // of it will decide go to `still_undecided`.
  static bool may_be_least(std::span<const uint8_t> start, const Symmetries& undecided,
                           Symmetries& still_undecided);
  // The least image of a whole colouring, which is by line, and by place in the order. It does not use
  // may_be_least.
  LineColours least_image(const LineColours& colours) const;

  std::vector<int> lines;  // the longest first, with those that a symmetry exchanges together
  Symmetries all;          // but the identity

 private:
  std::vector<Symmetry> symmetries_;
};

}  // namespace peaceable::proof::general
