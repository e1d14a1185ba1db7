#include "proof/question.hpp"
#include "peaceable/board/incidence.hpp"

#include <fmt/format.h>

namespace peaceable::proof {

void require_provable(Board board) {
  if (board.is_pattern())
    throw InputError("proofs are for odd tori, grids and general boards, not for stripes");
  if (board.is_general()) {
    require_board(board);
    if (board.cells() <= kMaxProofCells && incidence_of(board)->lines() <= kMaxProofLines) return;
    throw InputError(
        fmt::format("{} is out of range: a proof on such a board takes {} cells and {} lines at most",
                    board_name(board), kMaxProofCells, kMaxProofLines));
  }
  const int n = board.side();
  if (board.surface == Surface::kTorus && n > 0 && n % 2 == 0) {
    throw InputError(
        fmt::format("proofs are for odd tori, not even ones: t({0}) is known from Harries's formula, which "
                    "`construct parity {0}` meets",
                    n));
  }
  if (n < 1 || n > kMaxProofSide)
    throw InputError(
        fmt::format("size {} is out of range: a proof takes sizes from 1 to {}", n, kMaxProofSide));
}

std::string file_stem(const Goal& goal) {
  return board_stem(goal.board) + (goal.against ? fmt::format("-against-{}", *goal.against) : "");
}

std::string quantity_name(const Goal& goal) {
  if (goal.board.is_general()) return fmt::format("value({})", board_name(goal.board));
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
