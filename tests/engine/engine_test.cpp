// Searches that share a store with earlier ones.
#include "host/engine/engine.hpp"

#include <gtest/gtest.h>

#include "peaceable/publish/published.hpp"
#include "tests/engine/scratch_folder.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

TEST(Engine, NoEarlierRunChangesWhatRestartsGive) {
  std::mt19937 random(1);
  Engine engine({"cpu", 2});
  for (int trial = 0; trial < 12; ++trial) {
    const ScratchFolder store;
    const int n = std::array{33, 39, 45}[trial % 3];
    for (int earlier = between(random, 1, 4); earlier > 0; --earlier) {
      Request request = {.sizes = {n}, .store = store.path};
      if (random() % 3 == 0) request.sizes = {n / 3, n};
      if (random() % 2 == 0) request.budget.restarts = between(random, 1, 6000);
      if (random() % 2 == 0 || request.budget.restarts == Budget().restarts)
        request.budget.seconds = std::ldexp(1, -between(random, 3, 12));
      if (random() % 4 == 0) request.budget.target = n * n / 12;
      Listener listener;
      listener.stopped = [polls = between(random, 1, 40)]() mutable { return --polls < 0; };
      engine.search(request, listener);
    }
    // A budget that is more than spent gives what has been done, which is then a run of that many restarts.
    const uint64_t restarts = between(random, 2000, 8000);
    const Result later = engine.search({.sizes = {n}, .budget = {restarts}, .store = store.path}).at(0);
    const Result fresh = engine.search({.sizes = {n}, .budget = {later.total.restarts}}).at(0);
    ASSERT_GE(later.total.restarts, restarts);
    ASSERT_TRUE(later.total == fresh.total) << trial;
    ASSERT_EQ(later.found.value, fresh.best.value());
    ASSERT_GE(later.best.value(), fresh.best.value());
  }
}

TEST(Engine, AShortRunLeavesALongerOneItsLifts) {
  const ScratchFolder store;
  Engine engine({"cpu", 2});
  engine.search({.sizes = {153}, .budget = {.seconds = 1e-6}, .store = store.path});
  const int lift_of_17 = 28 * 9 * 9;
  EXPECT_GE(
      engine.search({.sizes = {153}, .budget = {.seconds = 3600, .target = lift_of_17}, .store = store.path})
          .at(0)
          .best.value(),
      lift_of_17);
  const Result repeatable = engine.search({.sizes = {153}, .budget = {1}, .store = store.path}).at(0);
  EXPECT_EQ(repeatable.total.restarts, 1U);
  EXPECT_GE(repeatable.found.value, lift_of_17);
}

TEST(Engine, TimeAloneStopsAtAProvedOptimum) {
  Engine engine({"cpu", 2});
  for (const Board board : {torus(17), torus(19), torus(200), grid(10)}) {
    const Result result =
        engine.search({.sizes = {board.side()}, .kind = board.kind(), .budget = {.seconds = 3600}}).at(0);
    EXPECT_EQ(result.best.value(), upper_bound(board).value().value);
    EXPECT_FALSE(result.cut_short);
  }
}

}  // namespace
}  // namespace peaceable
