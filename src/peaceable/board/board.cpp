#include "peaceable/board/board.hpp"

#include <fmt/format.h>

#include "peaceable/errors.hpp"

namespace peaceable {

void unknown_surface() { throw std::logic_error("a board has no known surface"); }

Seams seams_of(Surface surface) {
  switch (surface) {
    case Surface::kGrid:
    case Surface::kLines: return {Seam::kNone, Seam::kNone};
    case Surface::kTorus:
    case Surface::kPattern: return {Seam::kStraight, Seam::kStraight};
    case Surface::kCylinder: return {Seam::kStraight, Seam::kNone};
    case Surface::kMoebius: return {Seam::kTwisted, Seam::kNone};
    case Surface::kKlein: return {Seam::kTwisted, Seam::kStraight};
    case Surface::kProjective: return {Seam::kTwisted, Seam::kTwisted};
  }
  unknown_surface();
}

void require_side(int n) {
  if (n < 1 || n > kMaxSide) throw InputError(fmt::format("size {} is out of range: 1 to {}", n, kMaxSide));
}

void require_board(Board board) {
  if (board.armies < 2 || board.armies > kMaxArmies)
    throw InputError(fmt::format("a board has 2 to {} armies, not {}", kMaxArmies, board.armies));
  if (!board.is_general()) {
    require_side(board.side());
    if (board.side() % board.modulus == 0) return;
    throw InputError(
        fmt::format("there is no {}: the size must be a multiple of {}", board_name(board), board.modulus));
  }
  if (board.is_pattern()) throw InputError("a stripe pattern is square, and has two armies");
  const int widest = board.surface == Surface::kLines ? kMaxGeneralCells : kMaxGeneralSide;
  if (board.rows < 1 || board.columns < 1 || board.rows > kMaxGeneralSide || board.columns > widest ||
      board.cells() > kMaxGeneralCells) {
    throw InputError(
        fmt::format("{} is out of range: such a board has sides of 1 to {}, and at most {} cells",
                    board_name(board), kMaxGeneralSide, kMaxGeneralCells));
  }
}

void require_tuned(Board board, std::string_view what) {
  if (board.is_general())
    throw InputError(
        fmt::format("{} is for two armies on a square grid or torus, not for {}", what, board_name(board)));
}

Colouring::Colouring(Board shape) : board(shape) {
  if (board.is_general()) {
    queens.resize(board.cells());
    return;
  }
  for (int family = 0; family < kFamilies; ++family) lines[family].assign(board.lines(family), 0);
}

Position position_of(const Placement& placement, BoardKind kind) {
  Position position({kind, placement.n});
  std::ranges::transform(placement.cells, position.cells.begin(), [](Queen queen) {
    return queen == Queen::kBlack ? 1 : queen == Queen::kWhite ? 2 : 0;
  });
  return position;
}

Placement placement_of(const Position& position) {
  Placement placement(position.board.side());
  std::ranges::transform(position.cells, placement.cells.begin(), [](uint8_t army) {
    return army == 1 ? Queen::kBlack : army == 2 ? Queen::kWhite : Queen::kNone;
  });
  return placement;
}

}  // namespace peaceable
