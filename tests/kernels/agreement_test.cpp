// Every back end against the reference.
#include <gtest/gtest.h>

#include "kernels/device/sim_device.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "peaceable/board/checker.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/search/reference.hpp"
#include "tests/random_job.hpp"

namespace peaceable {
namespace {

void expect_agreement(Backend& backend, const Job& job, Range range, Layout layout = Layout::kBlock) {
  SCOPED_TRACE(backend.name() + ": " + method_name(job.method) + " on " + board_name(job.board));
  const Tally tally = backend.run(job, range, never, layout).value();
  EXPECT_TRUE(tally == run_reference(job, range).value());
  EXPECT_EQ(smallest(army_sizes(tally.best)), tally.best_value);
}

// Instrumented, the CPU kernel takes a second over a job, so there the targets share the jobs out.
#ifdef __SANITIZE_ADDRESS__
constexpr bool kTargetsShareJobs = true;
#else
constexpr bool kTargetsShareJobs = false;
#endif

TEST(Agreement, EverySimdTargetOnRandomJobs) {
  const std::vector<std::string> targets = simd_targets();
  for (size_t i = 0; i < targets.size(); ++i) {
    std::mt19937 random(1);
    const auto backend = make_cpu_backend(targets[i]);
    for (size_t trial = 0; trial < 100; ++trial) {
      const uint64_t first = random() % 2000;
      const Job job = random_job(random);
      if (kTargetsShareJobs && i != trial % targets.size()) continue;
      expect_agreement(*backend, job, {first, first + 6});
    }
  }
}

TEST(Agreement, EveryLaneOfABatch) {
  for (const std::string& target : simd_targets())
    expect_agreement(*make_cpu_backend(target), make_job(torus(9), Method::kAnneal, 3), {100, 700});
}

TEST(Agreement, SimulatorAtEveryBlockSizeAndLaunchLength) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 100; ++trial) {
    // With no time to spend, every launch is a single step.
    const LaunchOptions options = {trial % 2 == 0 ? 0.0 : 0.1, 32 * between(random, 0, 4)};
    const uint64_t first = uint64_t{random()} << 8U;
    expect_agreement(*make_gpu_backend(open_simulated_gpu(trial), options), random_job(random),
                     {first, first + 3});
  }
}

TEST(Agreement, LanesAtEveryWidthAndLaunchLength) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 64; ++trial) {
    const int words = trial < 16 ? 1 + trial / 2 : between(random, 1, 3);
    const Job job = random_job(random, torus(32 * words - between(random, 0, 31)), Method::kAnneal);
    const uint64_t first = uint64_t{random()} << 8U | between(random, 0, 31);
    expect_agreement(*make_gpu_backend(open_simulated_gpu(trial), {trial % 2 == 0 ? 0.0 : 0.1}), job,
                     {first, first + 3}, Layout::kLane);
  }
}

TEST(Agreement, WideLanesOnEveryKindOfBoard) {
  std::mt19937 random(5);
  for (int trial = 0; trial < 45; ++trial) {
    const int modulus = between(random, 1, 7);
    const int side = between(random, 1, trial < 9 ? 200 : 40);
    const Board pattern = {pattern_kind(modulus), modulus * (1 + side / modulus)};
    const Job job = random_job(random,
                               trial < 3        ? torus(256 + side)
                               : trial % 2 == 0 ? grid(side)
                                                : pattern,
                               Method::kAnneal);
    const uint64_t first = uint64_t{random()} << 8U | between(random, 0, 29);
    expect_agreement(*make_gpu_backend(open_simulated_gpu(trial), {trial % 3 == 0 ? 0.0 : 0.1}), job,
                     {first, first + 3}, Layout::kLane);
    if (job.board == pattern) expect_agreement(*make_cpu_backend(), job, {first, first + 3});
  }
}

TEST(Agreement, EveryLaneOfAWarp) {
  expect_agreement(*make_gpu_backend(open_simulated_gpu(1)), make_job(grid(13), Method::kAnneal, 3),
                   {490, 560}, Layout::kLane);
  expect_agreement(*make_gpu_backend(open_simulated_gpu(1)), make_job(torus(35), Method::kAnneal, 3),
                   {490, 560}, Layout::kLane);
}

TEST(Agreement, ManyJobsInOneLaunch) {
  std::mt19937 random(4);
  for (const Method method : {Method::kAnneal, Method::kSwap}) {
    std::vector<Job> jobs(25);
    std::vector<Task> tasks;
    for (Job& job : jobs) {
      job = random_job(random, torus(13), method);
      const uint64_t first = random() % 2000;
      tasks.push_back({&job, {first, first + between(random, 0, 6)}});
    }
    const auto expected = make_reference_backend()->run_tasks(tasks, Layout::kFastest, never);
    for (const Layout layout : {Layout::kBlock, Layout::kLane}) {
      for (const double seconds : {0.0, 0.1})
        EXPECT_TRUE(make_gpu_backend(open_simulated_gpu(1), {seconds})->run_tasks(tasks, layout, never) ==
                    expected);
    }
  }
}

// A full board with a few lines turned makes the accept rule's products their largest.
TEST(Agreement, LargestBoardsWithLopsidedStarts) {
  for (const Board board :
       {torus(256), torus(kMaxSearchSide), grid(kMaxSearchSide), stripes(kMaxPatternSearchSide)}) {
    Colouring start(board);
    start.lines[kRows][0] = 1;
    Job job = make_job(board, Method::kAnneal, 1, {start});
    job.schedule = {{0, 0, 0, 1}, {1, 2000, 2000, 1000}};
    expect_agreement(*make_cpu_backend(), job, {0, 1});
    expect_agreement(*make_gpu_backend(open_simulated_gpu(1)), job, {0, 1}, Layout::kLane);
    job.starts = {exchange_colours(start)};
    expect_agreement(*make_gpu_backend(open_simulated_gpu(1)), job, {0, 1}, Layout::kLane);
  }
}

// Small boards have the most lone lines, and those of an even torus meet twice.
TEST(Agreement, WholeSwapRestartsUnderEveryOption) {
  std::mt19937 random(6);
  const std::vector<std::string> targets = simd_targets();
  for (int trial = 0; trial < 240; ++trial) {
    const int n = between(random, 1, trial % 10 == 0 ? 34 : 16);
    Job job = make_job(trial % 3 == 0 ? grid(n) : torus(n), Method::kSwap, random());
    if (random() % 3 == 0) job.swap.start_queens = between(random, 1, std::min(n * n, 3 * n));
    if (random() % 5 == 0) job.swap.rule = SwapRule::kPrinted;
    job.keeps_ties = random() % 2 == 0;
    expect_agreement(*make_cpu_backend(targets[trial % targets.size()]), job, {0, 3});
    if (trial % 4 != 0) continue;
    expect_agreement(*make_gpu_backend(open_simulated_gpu(trial), {0.1, 32 * between(random, 0, 3)}), job,
                     {0, 3}, Layout::kFastest);
  }
}

// These are past the reference, whose step takes n³ operations.
TEST(Agreement, SwapKernelsWithEachOtherOnLargeBoards) {
  for (const Board board :
       {torus(127), grid(85), grid(128), torus(255), torus(kMaxSearchSide), grid(kMaxSearchSide)}) {
    Job job = make_job(board, Method::kSwap, 1);
    job.step_limit = 12;
    job.swap.start_queens = 9;
    const Tally tally = make_cpu_backend()->run(job, {0, 1}, never).value();
    EXPECT_EQ(recount(tally.best).value(), tally.best_value);
    EXPECT_TRUE(make_gpu_backend(open_simulated_gpu(1))->run(job, {0, 1}, never) == tally);
  }
}

// All the queens stand on one row, so a swap on it frees the whole board.
TEST(Agreement, TheGreatestChangeThatASwapCanMake) {
  for (const Board board : {grid(40), grid(520), torus(519)}) {
    Placement row(board.side());
    for (int column = 0; column < board.side(); ++column) row.at(board.side() - 2, column) = Queen::kBlack;
    const Job job = make_job(board, Method::kSwap, 1, {colouring_around(row, board.kind())});
    EXPECT_TRUE(swap_path(job, 0).lines.at(0) == (LineName{kRows, board.side() - 2}));
    Job shorter = job;
    shorter.step_limit = 2;
    EXPECT_TRUE(make_gpu_backend(open_simulated_gpu(1))->run(shorter, {0, 1}, never) ==
                make_cpu_backend()->run(shorter, {0, 1}, never));
  }
}

TEST(Agreement, RangesAddUpInAnyOrder) {
  const Job job = make_job(grid(12), Method::kAnneal, 7);
  const auto backend = make_cpu_backend();
  Tally parts;
  for (const Range range : {Range{700, 1000}, Range{0, 3}, Range{3, 700}})
    parts.add(backend->run(job, range, never).value());
  EXPECT_TRUE(parts == backend->run(job, {0, 1000}, never).value());
}

TEST(Backends, ReturnNothingWhenCancelled) {
  for (const auto& backend :
       {make_reference_backend(), make_cpu_backend(), make_gpu_backend(open_simulated_gpu(1))}) {
    for (const Method method : {Method::kAnneal, Method::kSwap}) {
      EXPECT_FALSE(backend->run(make_job(torus(9), method, 1), {0, 5}, [] { return true; }))
          << backend->name();
    }
  }
}

}  // namespace
}  // namespace peaceable
