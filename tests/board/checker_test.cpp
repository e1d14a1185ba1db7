#include "peaceable/board/checker.hpp"

#include <gtest/gtest.h>

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/symmetry.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

bool reaches(Square from, Square to, int n, BoardKind kind) {
  for (const auto& [down, right] : {std::pair{0, 1}, {1, 0}, {1, 1}, {1, -1}}) {
    for (int step = -n; step <= n; ++step) {
      const int r = from.row + step * down - to.row;
      const int c = from.column + step * right - to.column;
      if (kind == Surface::kGrid ? r == 0 && c == 0 : r % n == 0 && c % n == 0) return true;
    }
  }
  return false;
}

TEST(Checker, AgreesWithAQueensMovesOnEveryPair) {
  for (const Board board : {grid(5), torus(5), torus(6)}) {
    const int n = board.side();
    for (int pair = 0; pair < n * n * n * n; ++pair) {
      const Square black = {pair % n, pair / n % n};
      const Square white = {pair / n / n % n, pair / n / n / n};
      Placement placement(n);
      placement.at(black.row, black.column) = Queen::kBlack;
      if (placement.at(white.row, white.column) != Queen::kNone) continue;
      placement.at(white.row, white.column) = Queen::kWhite;
      ASSERT_NE(check(placement, board.kind()).peaceful(), reaches(black, white, n, board.kind()));
    }
  }
}

TEST(Checker, NamesTheAttack) {
  Placement placement(5);
  placement.at(0, 4) = Queen::kBlack;
  placement.at(1, 0) = Queen::kWhite;
  EXPECT_EQ(describe(check(placement, Surface::kTorus).attack.value()),
            "black (0, 4) and white (1, 0) share diagonal 1");
}

TEST(Checker, AndTheSearchesCountAlike) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Colouring colouring =
        random_colouring({static_cast<Surface>(trial % 3), between(random, 1, 40)}, random);
    ASSERT_TRUE(recount(colouring) == count_armies(colouring)) << board_name(colouring.board);
  }
}

TEST(Checker, RefusesMalformedColourings) {
  Colouring colouring(grid(4));
  colouring.lines[kDiagonals].pop_back();
  EXPECT_THROW(recount(colouring), CheckError);
}

TEST(Symmetry, TheRegularUnitUndoesAScramble) {
  Placement block(31);
  for (int i = 0; i < 25; ++i) block.at(i / 5, i % 5) = Queen::kBlack;
  const int unit = most_regular_unit(multiply(block, 12));
  EXPECT_TRUE(unit * 12 % 31 == 1 || unit * 12 % 31 == 30);
}

}  // namespace
}  // namespace peaceable
