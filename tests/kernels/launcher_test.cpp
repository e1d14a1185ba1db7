// How the launcher uses a device.
#include <gtest/gtest.h>

#include "kernels/device/transfers.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "kernels/search/gpu/launch_sizer.hpp"
#include "kernels/search/gpu/tallies.hpp"
#include "tests/support.hpp"
#include "tests/watched_device.hpp"

namespace peaceable {
namespace {

// Model devices with waves of 1,000, and 20 µs of overhead a launch.
TEST(LaunchSizer, SettlesNearTheLaunchTimeWithoutOvershooting) {
  for (const double cells_per_second : {1e10, 1e12, 1e14}) {
    for (const double step_cost : {1e3, 4e5}) {
      LaunchSizer sizer(0.1);
      double seconds = 0;
      for (int launch = 0; launch < 20; ++launch) {
        const double waves = sizer.waves(100 * step_cost);
        const double depth = waves * step_cost * std::min(100, sizer.steps(waves, step_cost));
        seconds = 2e-5 + 1000 * depth / cells_per_second;
        sizer.record(depth, seconds);
        EXPECT_LT(seconds, 0.11);
      }
      EXPECT_GT(seconds, 0.05);
    }
  }
}

TEST(Launcher, GivesLargeBatchesOfAnnealingAThreadEach) {
  const auto kernel_for = [](Board board, Method method, uint64_t restarts) {
    DeviceLog log;
    Job job = make_job(board, method, 1);
    job.schedule = {{0, 0, 0, 1}, {1, 0, 0, 1}};
    make_gpu_backend(std::make_unique<WatchedDevice>(log))->run(job, {0, restarts}, never);
    return log.launches.at(0).kernel.name;
  };
  EXPECT_EQ(kernel_for(torus(8), Method::kAnneal, 64), kLaneKernel);
  EXPECT_EQ(kernel_for(torus(8), Method::kAnneal, 4), kAnnealKernel);
  for (const Board board : {grid(8), stripes(8), torus(257)}) {
    EXPECT_EQ(kernel_for(board, Method::kAnneal, 32), kLaneKernel);
    EXPECT_EQ(kernel_for(board, Method::kAnneal, 2), kAnnealKernel);
  }
  EXPECT_EQ(kernel_for(torus(8), Method::kSwap, 64), kSwapKernel);
}

TEST(Launcher, FetchesAllTheJobsOfALaunchInOneCopy) {
  std::vector<Job> jobs;
  for (int i = 0; i < kMaxLaunchJobs; ++i) {
    jobs.push_back(make_job(torus(9), Method::kAnneal, i));
    jobs.back().schedule = {{i % 3, 100, 50, 120}, {1 + i % 2, 50, 10, 60}};
  }
  std::vector<Task> tasks;
  tasks.reserve(jobs.size());
  for (const Job& job : jobs) tasks.push_back({&job, {7 * job.seed, 10 * job.seed + 1}});
  const auto expected = make_reference_backend()->run_tasks(tasks, Layout::kFastest, never);
  for (const Layout layout : {Layout::kBlock, Layout::kLane, Layout::kLaneInHalves}) {
    DeviceLog log;
    const auto backend = make_gpu_backend(std::make_unique<WatchedDevice>(log), {.launch_seconds = 100});
    EXPECT_TRUE(backend->run_tasks(tasks, layout, never) == expected);
    EXPECT_EQ(log.downloads, 1);
  }
}

TEST(Launcher, ReducesAnySpreadOfValues) {
  const Board board = torus(200);
  const Plan plan(make_job(board, Method::kAnneal, 1));
  const int words = plan.shape.colouring_words;
  std::mt19937 random(1);
  for (const uint32_t spread : {1, 50, 10000}) {
    const auto device = open_simulated_gpu(1);
    Arena arena(*device, 0);
    std::vector<Results> jobs;
    std::vector<Tally> expected;
    for (const int slots : {9000, 4, 700}) {
      std::vector<RestartState> states(slots);
      std::vector<uint32_t> colourings(static_cast<size_t>(slots) * words);
      std::ranges::generate(colourings, std::ref(random));
      Tally& tally = expected.emplace_back();
      for (int slot = 0; slot < slots; ++slot) {
        states[slot] = {0, 0, static_cast<int>(random() % spread), 1, 1};
        if (slot < 3) continue;
        tally.add_restart(make_job(board, Method::kAnneal, 1), 64 + slot, states[slot].best_value,
                          std::span(colourings).subspan(slot * words, words));
        tally.line_scores += plan.shape.move_count();
      }
      jobs.push_back(
          {{plan.shape, {}, 64, slots, 0, 1, send(*device, arena, states), send(*device, arena, colourings)},
           {67, uint64_t{64} + slots}});
    }
    const std::vector<DeviceTally> found = fetch_tallies(*device, arena, board, jobs);
    for (size_t i = 0; i < jobs.size(); ++i)
      EXPECT_TRUE(found[i].tally == expected[i]) << spread << ", job " << i;
  }
}

TEST(Launcher, AllocatesOnceOnADeviceThatWouldStall) {
  DeviceLog log;
  const auto backend = make_gpu_backend(std::make_unique<WatchedDevice>(log, true));
  for (const int n : {5, 40}) backend->run(make_job(torus(n), Method::kAnneal, 1), {0, 2U * n}, never);
  EXPECT_EQ(log.allocations, 1);
}

}  // namespace
}  // namespace peaceable
