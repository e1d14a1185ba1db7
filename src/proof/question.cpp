#include "proof/question.hpp"

#include <fmt/format.h>

namespace peaceable::proof {

void require_provable(Board board) {
  const int n = board.side();
  switch (board.surface) {
    case Surface::kPattern: throw InputError("proofs are for odd tori and grids, not for stripes");
    case Surface::kTorus:
    case Surface::kGrid: break;
  }
  if (board.surface == Surface::kTorus && n > 0 && n % 2 == 0) {
    throw InputError(
        fmt::format("proofs are for odd tori and grids: t({0}) is known from Harries's formula, which "
                    "`construct parity {0}` meets",
                    n));
  }
  if (n < 1 || n > kMaxProofSide)
    throw InputError(
        fmt::format("size {} is out of range: a proof takes sizes from 1 to {}", n, kMaxProofSide));
}

std::string file_stem(const Goal& goal) {
  return fmt::format("{}-{:03}{}", kind_name(goal.board.kind()), goal.board.side(),
                     goal.against ? fmt::format("-against-{}", *goal.against) : "");
}

std::string quantity_name(const Goal& goal) {
  return fmt::format("{}({}{})", goal.board.surface == Surface::kGrid ? 'a' : 't', goal.board.side(),
                     goal.against ? fmt::format(", against {}", *goal.against) : "");
}

Masks masks_of(const Colouring& colouring) {
  Masks masks{};
  for (int family = 0; family < kFamilies; ++family) {
    for (int k = 0; k < colouring.board.lines(family); ++k)
      masks[family] |= uint64_t{colouring.lines[family][k]} << k;
  }
  return masks;
}

Colouring colouring_of(const Masks& masks, Board board) {
  Colouring colouring(board);
  for (int family = 0; family < kFamilies; ++family) {
    for (int k = 0; k < board.lines(family); ++k) colouring.lines[family][k] = masks[family] >> k & 1U;
  }
  return colouring;
}

}  // namespace peaceable::proof
