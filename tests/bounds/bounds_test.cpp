#include <gtest/gtest.h>

#include <cmath>

#include "bounds/programmes/bracket.hpp"
#include "bounds/programmes/relaxation.hpp"
#include "peaceable/board/geometry.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

Bracket bracket_of(const char* name, double tolerance, long max_boxes = 100000) {
  return bracket_maximum(make_programme(name), tolerance,
                         [&](const Bracket& so_far) { return so_far.boxes < max_boxes; });
}

// The region sizes of a torus colouring.
Point regions_of(const Colouring& colouring, bool split_by_parity) {
  const Board board = colouring.board;
  Point point(split_by_parity ? 64 : 16);
  for (int i = 0; i < board.cells(); ++i) {
    const Cell cell = cell_at(board, i / board.side(), i % board.side());
    unsigned region = 0;
    for (int family = 0; family < kFamilies; ++family) {
      const bool odd = split_by_parity && family >= kDiagonals && cell[family] % 2 == 1;
      region |= colouring.lines[family][cell[family]] << (family + (odd ? 2 : 0));
    }
    point[region] += mpq_class(1, board.cells());
  }
  return point;
}

TEST(Bounds, RealBoardsSatisfyTheTorusProgrammes) {
  for (const int n : {7, 12, 17, 24, 31, 40, 45}) {
    const Programme programme = make_programme(n % 2 == 1 ? "odd-torus" : "even-torus");
    for (const Method method : {Method::kAnneal, Method::kSwap}) {
      const Tally tally = search_on_cpu(torus(n), method, 32);
      const Point point = regions_of(tally.best, n % 2 == 0);
      EXPECT_EQ(violation(programme, point).value_or("none"), "none") << n;
      EXPECT_TRUE(objective(programme, point) * n * n == tally.best_value) << n;
    }
  }
}

TEST(Bounds, AnEvenBoardBreaksTheOddProgramme) {
  const Point point = regions_of(search_on_cpu(torus(24), Method::kAnneal, 256).best, false);
  EXPECT_EQ(violation(make_programme("odd-torus"), point).value_or("none"), "D S break their product rule");
}

TEST(Bounds, TheGridProgrammeHasAPointOfOneQuarter) {
  const Programme programme = make_programme("grid");
  const std::map<std::string, int> sixteenths = {{"R C D0 S0", 2}, {"R C D1 S1", 2}, {"R D0 S0", 1},
                                                 {"R D1 S1", 1},   {"C D0 S0", 1},   {"C D1 S1", 1},
                                                 {"R", 2},         {"C", 2},         {"none", 4}};
  Point point(64);
  for (unsigned region = 0; region < 64; ++region) {
    const auto size = sixteenths.find(programme.region_name(region));
    if (size != sixteenths.end()) point[region] = mpq_class(size->second) / 16;
  }
  EXPECT_EQ(violation(programme, point).value_or("none"), "none");
  EXPECT_TRUE(objective(programme, point) == mpq_class(1, 4));

  // The square-root limits are tight there, and the check notices the least step beyond one.
  const mpq_class step(1, 1'000'000'000);
  point[0b001110] -= step;
  point[0b000010] += step;
  point[0b001101] += step;
  point[0b000001] -= step;
  EXPECT_EQ(violation(programme, point).value_or("none"), "R D0 break their square-root limit");
}

TEST(Bounds, BracketsTheThreeMaxima) {
  const Bracket odd = bracket_of("odd-torus", 1e-6);
  EXPECT_EQ(odd.feasible, 0.125);
  EXPECT_TRUE(odd.proved >= 0.125 && odd.proved <= 0.125 + 1e-6);

  const Bracket even = bracket_of("even-torus", 1e-6);
  EXPECT_LE(even.proved - even.feasible, 1e-6);
  EXPECT_TRUE((2 - std::sqrt(3.0)) / 2 < even.feasible && even.feasible <= even.proved &&
              even.proved < 0.1402);
  EXPECT_FALSE(violation(make_programme("even-torus"), even.point));

  const Bracket square = bracket_of("grid", 1e-6);
  EXPECT_EQ(square.feasible, 0.25);
  EXPECT_TRUE(square.proved >= 0.25 && square.proved <= 0.25 + 1e-6);
}

TEST(Bounds, ARunCutShortStillBrackets) {
  const Bracket full = bracket_of("even-torus", 1e-7);
  for (const long boxes : {0, 5, 50, 200}) {
    const Bracket part = bracket_of("even-torus", 1e-7, boxes);
    EXPECT_TRUE(part.feasible <= full.proved && full.feasible <= part.proved) << boxes;
  }
}

TEST(Bounds, SixCellsHoldOnRealBoardsAndLowerTheMaximum) {
  const Programme programme = make_programme("odd-torus-six-cells");
  Relaxation relaxation(programme);
  std::mt19937 random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Board board = torus(2 * between(random, 1, 15) + 1);
    const Point point = regions_of(
        trial % 2 == 0 ? random_colouring(board, random) : search_on_cpu(board, Method::kAnneal, 16).best,
        false);
    ASSERT_EQ(violation(programme, point).value_or("none"), "none");
    Box box;
    for (int set = 0; set < kFamilies; ++set) {
      const auto size = static_cast<int32_t>(size_within(point, 1U << set).get_d() * kUnit);
      box.low[set] = std::max(0, size - (1 << between(random, 0, 21)));
      box.high[set] = std::min(kUnit, size + (1 << between(random, 0, 21)));
    }
    ASSERT_TRUE(relaxation.solve(box).proved >= objective(programme, point)) << trial;
  }
  EXPECT_CONTAINS(violation(programme, bracket_of("odd-torus", 1e-6).point).value_or(""), "six-cell");
  const Bracket bracket = bracket_of("odd-torus-six-cells", 1e-6);
  EXPECT_TRUE(0.11524 < bracket.feasible && bracket.feasible <= bracket.proved && bracket.proved < 0.11526);
}

TEST(Bounds, SymmetryLosesNothing) {
  Programme programme = make_programme("even-torus");
  programme.orderings.clear();
  const Bracket plain = bracket_maximum(programme, 1e-6, [](const Bracket&) { return true; });
  const Bracket reduced = bracket_of("even-torus", 1e-6);
  EXPECT_TRUE(plain.feasible <= reduced.proved && reduced.feasible <= plain.proved);
  EXPECT_LT(reduced.boxes, plain.boxes);
}

TEST(Bounds, ABoxIsNeverProvedBelowABoardInIt) {
  const Programme programme = make_programme("even-torus");
  Relaxation relaxation(programme);
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Point point =
        regions_of(trial % 2 == 0 ? random_colouring(torus(16), random)
                                  : search_on_cpu(torus(8 + trial / 10 * 2), Method::kAnneal, 1).best,
                   true);
    Box box;
    for (int set = 0; set < kMaxSets; ++set) {
      const auto size = static_cast<int32_t>(size_within(point, 1U << set).get_d() * kUnit);
      box.low[set] = std::max(0, size - (1 << between(random, 0, 21)));
      box.high[set] = std::min(programme.halves[set] * kUnit / 2, size + (1 << between(random, 0, 21)));
    }
    ASSERT_TRUE(relaxation.solve(box).proved >= objective(programme, point)) << trial;
  }
}

}  // namespace
}  // namespace peaceable
