// What the searches find, with fixed restarts.
#include <gtest/gtest.h>

#include "kernels/search/cpu/cpu_backend.hpp"
#include "peaceable/board/checker.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/publish/published.hpp"
#include "peaceable/search/exact_family.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

int checked_value(Board board, Method method, uint64_t restarts) {
  return smallest(army_sizes(search_on_cpu(board, method, restarts).best));
}

// Every colouring, as sets of black cells built up family by family.
int brute_force(Board board, int family = 0, uint32_t black = ~0U, uint32_t white = ~0U) {
  if (family == kFamilies) return std::min(__builtin_popcount(black), __builtin_popcount(white));
  if (black == 0 || white == 0) return 0;
  std::vector<uint32_t> lines(board.lines(family));
  for (int cell = 0; cell < board.cells(); ++cell)
    lines[cell_at(board, cell / board.side(), cell % board.side())[family]] |= 1U << cell;
  const uint32_t all = (1U << board.cells()) - 1;
  int best = 0;
  uint32_t cells = 0;
  for (uint32_t gray = 1; gray <= 1U << lines.size(); ++gray) {
    best = std::max(best, brute_force(board, family + 1, black & cells, white & all & ~cells));
    cells ^= lines[__builtin_ctz(gray) % lines.size()];
  }
  return best;
}

TEST(Search, AgreesWithBruteForce) {
  for (const Board board :
       {grid(1), grid(2), grid(3), grid(4), torus(1), torus(2), torus(3), torus(4), torus(5)}) {
    EXPECT_EQ(checked_value(board, Method::kAnneal, 512), brute_force(board)) << board_name(board);
  }
}

TEST(Search, AnnealReachesEveryExactValueAndNoMore) {
  int exact = 0;
  for (const Published& known : published_values()) {
    if (!known.exact) continue;
    EXPECT_EQ(checked_value(known.board, Method::kAnneal, 8192), known.value) << board_name(known.board);
    ++exact;
  }
  EXPECT_EQ(exact, 44);
}

TEST(Search, AnnealReachesLargerKnownValues) {
  for (const int n : {27, 33, 48, 100})
    EXPECT_EQ(checked_value(grid(n), Method::kAnneal, 2048), 7 * n * n / 48);
  for (const auto& [n, value] : {std::pair{24, 74}, {40, 210}, {64, 544}})
    EXPECT_EQ(checked_value(torus(n), Method::kAnneal, 1024), value);
  EXPECT_EQ(checked_value(stripes(6), Method::kAnneal, 512), 12);
  EXPECT_EQ(checked_value(stripes(40), Method::kAnneal, 2048), 556);
}

TEST(Search, SwapReachesThePapersValues) {
  EXPECT_EQ(checked_value(torus(31), Method::kSwap, 300), 88);
  EXPECT_EQ(checked_value(torus(24), Method::kSwap, 3000), 74);
  EXPECT_EQ(checked_value(grid(33), Method::kSwap, 200), 158);
}

// Stored origins replay only as long as a job's restarts stay as they are.
TEST(Search, SignaturesAreFixed) {
  EXPECT_EQ(search_on_cpu(torus(31), Method::kAnneal, 1000).signature, 0x18e3805e5252a2abU);
  EXPECT_EQ(search_on_cpu(grid(20), Method::kSwap, 100).signature, 0xf7dcd82dc06d55c4U);
}

TEST(Search, AWarmStartKeepsItsStructure) {
  const Tally found = search_on_cpu(torus(61), Method::kAnneal, 4096);
  const Tally again =
      make_cpu_backend()->run(make_job(torus(61), Method::kAnneal, 2, {found.best}), {0, 256}, never).value();
  EXPECT_GT(again.reaching(found.best_value - 2), 200U);
  EXPECT_LT(found.reaching(found.best_value - 2), found.restarts / 4);
}

TEST(Geometry, AFamilyScoresAsItsLinesDo) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Colouring colouring =
        random_colouring({static_cast<Surface>(trial % 3), between(random, 1, 40)}, random);
    const int family = between(random, 0, 3);
    const std::vector<Armies> scores = score_family(colouring, family);
    for (int line = 0; line < colouring.board.lines(family); ++line)
      ASSERT_EQ(scores.at(line), score_line(colouring, family, line));
  }
}

TEST(ExactFamily, MatchesTryingEveryColouringOfIt) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Board board = std::array{torus(8), torus(9), grid(5), stripes(6)}[trial % 4];
    const int family = between(random, 0, 3);
    Colouring colouring = random_colouring(board, random);
    const int exact = recount(best_family(colouring, family)).value();
    int best = 0;
    for (int bits = 0; bits < 1 << board.lines(family); ++bits) {
      for (int k = 0; k < board.lines(family); ++k) colouring.lines[family][k] = bits >> k & 1;
      best = std::max(best, count_armies(colouring).value());
    }
    ASSERT_EQ(exact, best);
  }
}

TEST(ExactFamily, PolishingSkipsNoKnapsackThatWouldGain) {
  for (const Board board : {torus(1), torus(3), torus(17), torus(40), grid(2), grid(23), stripes(12)}) {
    for (uint64_t restart = 0; restart < 40; ++restart) {
      Job job = make_job(board, Method::kAnneal, 1);
      job.schedule.explore.passes = static_cast<int>(restart % 5);
      job.schedule.settle.passes = static_cast<int>(1 + restart / 2);
      const Colouring start = make_cpu_backend()->run(job, {restart, restart + 1}, never).value().best;
      Colouring expected = start;
      for (int family = 0, idle = 0; idle < kFamilies; family = (family + 1) % kFamilies, ++idle) {
        const Colouring next = best_family(expected, family);
        if (recount(next).value() <= recount(expected).value()) continue;
        expected = next;
        idle = 0;
      }
      EXPECT_TRUE(polish_exactly(start) == expected) << board_name(board) << ", restart " << restart;
    }
  }
}

}  // namespace
}  // namespace peaceable
