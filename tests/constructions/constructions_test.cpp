#include "peaceable/constructions/constructions.hpp"

#include <gtest/gtest.h>

#include <set>

#include "peaceable/board/checker.hpp"
#include "peaceable/constructions/stripes.hpp"
#include "peaceable/publish/published.hpp"
#include "peaceable/search/origin.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

// The paper's definition, cell by cell, counting from 1.
Queen plaid_queen(int i, int j, int a, int b) {
  if (i > a && j > b) return i % 2 == 0 && j % 2 == 0 ? Queen::kWhite : Queen::kNone;
  const bool black = i <= a && j <= b ? (i + j) % 2 == 1
                     : i <= a         ? i % 2 == 0 && j % 2 == 1
                                      : i % 2 == 1 && j % 2 == 0;
  return black ? Queen::kBlack : Queen::kNone;
}

TEST(Constructions, PlaidIsThePapers) {
  for (const auto& [a, b] : {std::pair{8, 10}, {5, 7}, {1, 16}}) {
    const Placement queens = queens_of(plaid(32, a, b).colouring());
    for (int cell = 0; cell < 32 * 32; ++cell)
      ASSERT_EQ(queens.cells[cell], plaid_queen(cell / 32 + 1, cell % 32 + 1, a, b));
  }
}

TEST(Constructions, ParityIsTheBestOfAllItsChoices) {
  for (int q = 1; q <= 24; ++q) {
    int best = 0;
    for (int r = 0; r < (q + 1) * (q + 1); ++r) {
      for (int c = 0; c < (q + 1) * (q + 1); ++c) {
        const auto [r0, r1] = std::div(r, q + 1);
        const auto [c0, c1] = std::div(c, q + 1);
        best = std::max(best, std::min(r0 * c1 + r1 * c0, (q - r0) * (q - c0) + (q - r1) * (q - c1)));
      }
    }
    EXPECT_EQ(parity(2 * q).value(), best) << 2 * q;
  }
  for (const Published& known : published_values()) {
    if (known.board.surface != Surface::kTorus || known.board.odd_torus()) continue;
    EXPECT_EQ(parity_value(known.board.side()), known.value);
  }
}

TEST(Constructions, ThePapersConjectureHoldsTo400) {
  for (int n = 2; n <= 400; n += 2) EXPECT_LE(parity_value(n), best_plaid(n).value() + 2) << n;
}

TEST(Constructions, ArgyleHasATwelfth) {
  EXPECT_TRUE((argyle(31).armies() == Armies{80, 80}));
  for (int n = 1; n < 120; n += 2) EXPECT_GE(argyle(n).value(), n * n / 12 - n) << n;
}

TEST(Constructions, AinleyMissesItsFormulaOnlyAtKnownSizes) {
  for (int n = 1; n <= 200; ++n) {
    const int shortfall = 7 * n * n / 48 - ainley(n).value();
    const std::set<int> odd_sizes_met = {51, 53, 57, 59, 61,  63,  67,  69, 77,
                                         81, 83, 85, 87, 101, 105, 111, 129};
    if (n % 2 == 0 || n < 49 || odd_sizes_met.contains(n)) {
      EXPECT_LE(shortfall, 0) << n;
    } else {
      EXPECT_LE(shortfall, n < 161 ? 1 : 2) << n;
    }
  }
}

TEST(Constructions, ALiftMultipliesTheArmies) {
  std::mt19937 random(1);
  for (const Board board : {torus(7), torus(10), stripes(9)}) {
    const Certificate small(random_colouring(board, random));
    EXPECT_TRUE((lift(small.colouring(), 3 * board.side()).armies() ==
                 Armies{9 * small.armies().black, 9 * small.armies().white}));
  }
}

// The theorem of docs/stripes.md, on the shipped pattern and on random ones.
TEST(Stripes, StayWithinTheErrorTerm) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Colouring pattern =
        trial % 2 == 0 ? shipped_pattern() : random_colouring(stripes(between(random, 1, 8)), random);
    const int n = between(random, 1, 500);
    int edges = 0;
    for (const int family : {kRows, kColumns, kDiagonals, kSkewDiagonals}) {
      const auto& arcs = pattern.lines[family];
      for (size_t k = 0; k < arcs.size(); ++k) edges += arcs[k] != arcs[(k + 1) % arcs.size()] ? 1 : 0;
    }
    const double promised = density(pattern.board, recount(pattern).value()) * n * n - edges * n / 2.0;
    ASSERT_GE(recount(lay_stripes(pattern, n, {})).value(), promised);
  }
}

TEST(Stripes, TheShippedPatternBeatsTheArgyle) {
  EXPECT_GE(density(shipped_pattern().board, recount(shipped_pattern()).value()), 0.0874);
  EXPECT_GE(construct("stripes", 4001).value(), 0.0873 * 4001 * 4001);
}

TEST(Constructions, ReplayFromTheirOrigins) {
  for (const Certificate& made : {best_plaid(20), plaid(20, 3, 9), parity(22), argyle(21), ainley(31),
                                  construct("stripes", 45), lift(argyle(9).colouring(), 27)}) {
    EXPECT_TRUE(replay(parse_certificate(certificate_text(made))) == made.colouring()) << made.origin();
  }
}

TEST(Constructions, NameWhatDoesNotFit) {
  EXPECT_CONTAINS(error_of<InputError>([] { construct("plaid", 7); }), "even");
  EXPECT_CONTAINS(error_of<InputError>([] { construct("argyle", 8); }), "odd");
  EXPECT_CONTAINS(error_of<InputError>([] { construct("lift", 10, Colouring(torus(3))); }),
                  "does not divide");
  EXPECT_CONTAINS(error_of<InputError>([] { construct("stripes", 10, Colouring(torus(5))); }),
                  "needs a pattern");
  EXPECT_CONTAINS(error_of<InputError>([] { construct("ainley", kMaxSide + 1); }), "out of range");
}

}  // namespace
}  // namespace peaceable
