#include <gtest/gtest.h>

#include <numeric>

#include "peaceable/board/checker.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/constructions/bands.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/refine.hpp"
#include "peaceable/constructions/stretch.hpp"
#include "peaceable/publish/known.hpp"
#include "peaceable/search/exact_family.hpp"
#include "peaceable/search/origin.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

// Colours the middle of each triangle by the definition: a point's four circles, and the arc that it is in on
// each.
Armies count_by_points(const Colouring& pattern) {
  const int d = pattern.board.modulus;
  const int arcs = pattern.board.side();
  const auto colour = [&](int family, int residue, int quarters) {
    const int arc = modulo(residue + d * (modulo(quarters - 4 * residue, 4 * arcs) / (4 * d)), arcs);
    return pattern.lines[family][arc];
  };
  Armies armies;
  for (int cell = 0; cell < arcs * arcs; ++cell) {
    const int i = cell / arcs;
    const int j = cell % arcs;
    for (const auto& [down, across] : {std::pair(1, 2), {3, 2}, {2, 1}, {2, 3}}) {
      const int x = 4 * i + d * down;
      const int y = 4 * j + d * across;
      const int black = colour(kRows, i % d, x) + colour(kColumns, j % d, y) +
                        colour(kDiagonals, modulo(i - j, d), x - y) +
                        colour(kSkewDiagonals, (i + j) % d, x + y);
      armies.black += black == 4 ? 1 : 0;
      armies.white += black == 0 ? 1 : 0;
    }
  }
  return armies;
}

TEST(Patterns, EveryCountAgreesWithTheDefinition) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const int d = between(random, 1, 9);
    const Colouring pattern = random_colouring({pattern_kind(d), d * between(random, 1, 6)}, random);
    EXPECT_EQ(recount(pattern), count_by_points(pattern));
    EXPECT_EQ(count_armies(pattern), count_by_points(pattern));
    for (int family = 0; family < kFamilies; ++family)
      EXPECT_EQ(score_family(pattern, family).back(), score_line(pattern, family, pattern.board.side() - 1));
  }
}

// How far a laid pattern is above its theorem, in queens.
double over_the_floor(const Colouring& pattern, int value, int edges, int n, int index) {
  const Certificate laid(lay_pattern(pattern, n, nth_laying(pattern, n, index)));
  return laid.value() - (density(pattern.board, value) * n * n - edges * n / 2.0);
}

TEST(Patterns, EveryLayingMeetsTheTheorem) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const int d = 2 * between(random, 0, 3) + 1;
    const Colouring pattern = random_colouring({pattern_kind(d), d * between(random, 1, 3)}, random);
    EXPECT_GE(over_the_floor(pattern, recount(pattern).value(), count_edges(pattern),
                             d * between(random, 1, 40), trial),
              -1e-6);
  }
  for (const Band& band : shipped_bands()) {
    const int d = band.modulus();
    for (const int n : {d, 3 * d, d * (400 / d | 1)})
      EXPECT_GE(over_the_floor(band.pattern, band.value, count_edges(band.pattern), n, n), 0)
          << d << " on " << n;
  }
}

TEST(Patterns, TheTheoremsControlTripsOnSeededFaults) {
  const Band band = bands_for(17).front();
  const int edges = count_edges(band.pattern);
  EXPECT_LT(over_the_floor(band.pattern, band.value, 0, 17 * 31, 0), 0) << "no error term";
  EXPECT_LT(over_the_floor(band.pattern, band.value + band.value / 20, edges, 17 * 61, 0), 0)
      << "too large a constant";
  Colouring plain = band.pattern;
  plain.board.modulus = 1;
  EXPECT_LT(over_the_floor(plain, band.value, edges, 17 * 61, 0), 0) << "the residues forgotten";
}

TEST(Bands, EachIsAsStatedAndBeatsItsRivals) {
  for (const Band& band : shipped_bands()) {
    const int d = band.modulus();
    EXPECT_EQ(recount(band.pattern).value(), band.value);
    EXPECT_EQ(bands_for(d).front().modulus(), d);
    EXPECT_GT(band.density(), density(shipped_pattern().board, recount(shipped_pattern()).value()));
    if (d > 1) {
      EXPECT_GT(band.density(), density(torus(d), best_known(torus(d)).value().value));
    }
  }
  for (const auto& [d, reached] :
       {std::pair(17, 0.09775), {33, 0.0932}, {23, 0.0931}, {41, 0.0930}, {15, 0.0925}, {31, 0.0919}})
    EXPECT_GT(bands_for(d).front().density(), reached);
}

TEST(Stretch, IsALiftWhenTheSideDivides) {
  std::mt19937 random(3);
  const Colouring small = random_colouring(torus(15), random);
  EXPECT_EQ(stretch_by(small, 45, 15, {}), lift(small, 45).colouring());
}

TEST(Stretch, UndoesAMultiplierAndKeepsTheBand) {
  const Colouring laid = best_band(3 * 67).colouring();
  Colouring scrambled = laid;
  for (int family = 0; family < kFamilies; ++family) {
    for (int k = 0; k < laid.board.side(); ++k)
      scrambled.lines[family][k] = laid.lines[family][k * 38 % laid.board.side()];
  }
  const Certificate stretched = stretch(scrambled, 3 * 101);
  EXPECT_GT(density(stretched.board(), stretched.value()), 0.0876);
  EXPECT_EQ(replay(stretched), stretched.colouring());
  EXPECT_CONTAINS(error_of<InputError>([&] { stretch(laid, 301); }), "no common factor");
}

TEST(Refine, LevelsTheArmiesOfASmallTorus) {
  const Tally found = search_on_cpu(torus(17), Method::kAnneal, 4096);
  const Certificate pattern = best_pattern({found.best}, {pattern_kind(17), 17 * 20});
  EXPECT_GT(density(pattern.board(), pattern.value()), density(torus(17), found.best_value));
  EXPECT_EQ(replay(pattern), pattern.colouring());
  const Certificate laid = best_stripes(pattern.colouring(), 17 * 9);
  EXPECT_EQ(replay(laid), laid.colouring());
  EXPECT_CONTAINS(error_of<InputError>([&] { best_stripes(pattern.colouring(), 101); }),
                  "17 does not divide 101");
}

TEST(PolishMargins, IsExactWhileEveryLineIsFreeAndNeverLowers) {
  std::mt19937 random(4);
  for (const int n : {9, 30, 45, 301}) {
    const Colouring start = random_colouring(torus(n), random);
    const Colouring polished = polish_margins(start);
    EXPECT_GT(recount(polished).value(), recount(start).value());
    for (int family = 0; n < 48 && family < kFamilies; ++family)
      EXPECT_EQ(recount(best_family(polished, family)).value(), recount(polished).value());
  }
}

TEST(Patterns, AreLaidAsTheFormulaSays) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const int d = trial % 2 == 0 ? 1 : between(random, 2, 41);
    const int arcs = d * between(random, 1, 256 / d);
    const int n = d * between(random, 1, kMaxSide / d);
    const Colouring pattern = random_colouring({pattern_kind(d), arcs}, random);
    Laying laying = {{}, between(random, 1, 1 << 24)};
    for (int& offset : laying.offsets) offset = between(random, -100000, 100000);
    Colouring expected(torus(n));
    for (int family = 0; family < kFamilies; ++family) {
      for (int k = 0; k < n; ++k) {
        const int point = modulo(int64_t{k} * laying.turns * arcs + laying.offsets[family], arcs * n) / n;
        expected.lines[family][k] = pattern.lines[family][modulo(point - modulo(point - k, d), arcs)];
      }
    }
    ASSERT_TRUE(lay_pattern(pattern, n, laying) == expected) << board_name(pattern.board) << " on " << n;
  }
}

}  // namespace
}  // namespace peaceable
