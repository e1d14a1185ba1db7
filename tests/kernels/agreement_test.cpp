// Every back end against the reference.
#include <gtest/gtest.h>

#include "kernels/gpu/gpu_backend.hpp"
#include "kernels/gpu/pacer.hpp"
#include "kernels/sim/sim_device.hpp"
#include "peaceable/checker.hpp"
#include "peaceable/reference.hpp"
#include "peaceable/symmetry.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

Job random_job(std::mt19937& random) {
  const Board board = {static_cast<Kind>(between(random, 0, 2)),
                       between(random, 1, random() % 3 == 0 ? 70 : 14)};
  const bool swap = board.kind != Kind::kStripes && random() % 2 == 0;
  Job job = make_job(board, swap ? Method::kSwap : Method::kAnneal, uint64_t{random()} << 32U | random());
  job.schedule.explore = {between(random, 0, 4), between(random, 0, 400), between(random, 0, 100),
                          between(random, 1, 1000)};
  job.schedule.settle = {between(random, 1, 4), between(random, 0, 100), between(random, 0, 40),
                         between(random, 1, 200)};
  job.step_limit = board.n < 15 ? 300 : 4;
  if (!swap && random() % 3 == 0) {
    const std::vector<int> multipliers = multipliers_of(board, 12);
    job.multiplier = multipliers[random() % multipliers.size()];
  }
  for (int starts = between(random, -4, 3); starts > 0; --starts)
    job.starts.push_back(random_colouring(board, random));
  return job;
}

void expect_agreement(Backend& backend, const Job& job, Range range) {
  SCOPED_TRACE(backend.name() + ": " + method_name(job.method) + " on " + board_name(job.board));
  const Tally tally = backend.run(job, range, never).value();
  EXPECT_TRUE(tally == run_reference(job, range).value());
  EXPECT_EQ(recount(tally.best).value(), tally.best_value);
}

TEST(Agreement, EverySimdTargetOnRandomJobs) {
  for (const std::string& target : simd_targets()) {
    std::mt19937 random(1);
    const auto backend = make_cpu_backend(target);
    for (int trial = 0; trial < 100; ++trial) {
      const uint64_t first = random() % 2000;
      expect_agreement(*backend, random_job(random), {first, first + 6});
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

// A full board with a few lines turned makes the accept rule's products their largest.
TEST(Agreement, LargestBoardsWithLopsidedStarts) {
  for (const Board board : {torus(kMaxAnnealSide), grid(kMaxAnnealSide), stripes(kMaxSwapSide)}) {
    Colouring start(board);
    start.lines[kRows][0] = 1;
    Job job = make_job(board, Method::kAnneal, 1, {start});
    job.schedule = {{0, 0, 0, 1}, {1, 2000, 2000, 1000}};
    expect_agreement(*make_cpu_backend(), job, {0, 1});
    expect_agreement(*make_gpu_backend(open_simulated_gpu(1)), job, {0, 1});
  }
}

TEST(Agreement, LargestSwapFitsSharedMemory) {
  Job job = make_job(grid(kMaxSwapSide), Method::kSwap, 1);
  job.step_limit = 3;
  EXPECT_TRUE(make_gpu_backend(open_simulated_gpu(1))->run(job, {0, 1}, never) ==
              make_cpu_backend()->run(job, {0, 1}, never));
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

// A model device that scores 10¹⁰ cells a second, with 20 µs of overhead a launch.
TEST(Pacer, SettlesNearTheLaunchTimeWithoutOvershooting) {
  for (const double step_cost : {1e3, 4e5}) {
    Pacer pacer(0.1);
    double seconds = 0;
    for (int launch = 0; launch < 20; ++launch) {
      const int blocks = pacer.blocks(1000, 1 << 20, 100 * step_cost);
      const double work = blocks * step_cost * std::min(100, pacer.steps(blocks, step_cost));
      seconds = 2e-5 + work / 1e10;
      pacer.record(blocks, work, seconds);
      EXPECT_LT(seconds, 0.11);
    }
    EXPECT_GT(seconds, 0.05);
  }
}

}  // namespace
}  // namespace peaceable
