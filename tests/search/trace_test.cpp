#include "peaceable/search/trace.hpp"

#include <gtest/gtest.h>

#include "peaceable/board/checker.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/search/reference.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

// The example of Clinch, Drescher, Huynh and Saffidine, which counts lines from 1.
TEST(Trace, ThePapersThreeSwapsOnThe24Torus) {
  // Its figure shows this plaid one cell down and across.
  Colouring start = plaid(24, 6, 8).colouring();
  for (const int family : {kRows, kColumns})
    std::ranges::rotate(start.lines[family], start.lines[family].end() - 1);
  const Trace trace = make_trace(start, {{kColumns, 21}, {kColumns, 23}, {kRows, 23}});
  EXPECT_EQ(trace.start.armies(), (Armies{84, 72}));
  EXPECT_EQ(trace.board_after(3).armies(), (Armies{74, 74}));
  EXPECT_EQ(trace.best_step(), 3U);
  EXPECT_EQ(step_text(trace, 3), "step 3: black leaves row 23; 74 black, 74 white");
}

TEST(Trace, FollowsARestartToItsBestBoard) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const int n = between(random, 1, 30);
    Job job = make_job(trial % 2 == 0 ? grid(n) : torus(n), Method::kSwap, random());
    if (trial % 5 == 0) job.starts = {random_colouring(job.board, random)};
    const SwapPath path = swap_path(job, 7);
    const Trace trace = make_trace(swap_start(job, 7), path.lines);
    const RestartResult expected = reference_swap(job, 7).value();
    ASSERT_EQ(trace.best_step(), static_cast<size_t>(path.best_step));
    const auto [black, white] = trace.board_after(path.best_step).armies();
    const Armies reached = recount(expected.best);
    EXPECT_EQ(std::minmax(black, white), std::minmax(reached.black, reached.white));
    EXPECT_EQ(trace_text(parse_trace(trace_text(trace))), trace_text(trace));
  }
}

TEST(Trace, ARestartEndsAtItsFirstRepeat) {
  for (const Board board : {torus(21), torus(22), grid(20)}) {
    const Job job = make_job(board, Method::kSwap, 1);
    for (uint64_t restart = 0; restart < 50; ++restart) {
      const Trace trace = make_trace(swap_start(job, restart), swap_path(job, restart).lines);
      for (size_t later = 1; later + 1 < trace.steps.size(); ++later) {
        for (size_t earlier = 0; earlier < later; ++earlier) {
          const TraceStep& a = trace.steps[earlier];
          const TraceStep& b = trace.steps[later];
          ASSERT_FALSE(a.army == b.army && a.board.colouring() == b.board.colouring());
        }
      }
    }
  }
}

TEST(Trace, ThePrintedRuleStopsWhenTheSmallerArmyFailsToGrow) {
  Job job = make_job(grid(30), Method::kSwap, 1);
  job.swap.rule = SwapRule::kPrinted;
  for (uint64_t restart = 0; restart < 20; ++restart) {
    const Trace trace = make_trace(swap_start(job, restart), swap_path(job, restart).lines);
    const size_t last = trace.steps.size();
    ASSERT_GT(last, 1U);
    for (size_t step = 1; step <= last; ++step)
      EXPECT_EQ(trace.board_after(step).value() > trace.board_after(step - 1).value(), step < last);
  }
}

}  // namespace
}  // namespace peaceable
