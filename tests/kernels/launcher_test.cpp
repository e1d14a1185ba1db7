// How the launcher uses a device.
#include <gtest/gtest.h>

#include "kernels/gpu/gpu_backend.hpp"
#include "kernels/gpu/pacer.hpp"
#include "tests/support.hpp"
#include "tests/watched_device.hpp"

namespace peaceable {
namespace {

// Model devices with waves of 1,000, and 20 µs of overhead a launch.
TEST(Pacer, SettlesNearTheLaunchTimeWithoutOvershooting) {
  for (const double cells_per_second : {1e10, 1e12, 1e14}) {
    for (const double step_cost : {1e3, 4e5}) {
      Pacer pacer(0.1);
      double seconds = 0;
      for (int launch = 0; launch < 20; ++launch) {
        const double waves = pacer.waves(100 * step_cost);
        const double depth = waves * step_cost * std::min(100, pacer.steps(waves, step_cost));
        seconds = 2e-5 + 1000 * depth / cells_per_second;
        pacer.record(depth, seconds);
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
    return log.launches.at(0).kernel.type;
  };
  EXPECT_EQ(kernel_for(torus(8), Method::kAnneal, 64), Kernel::kAnnealLanes);
  EXPECT_EQ(kernel_for(torus(8), Method::kAnneal, 4), Kernel::kAnnealBlock);
  for (const Board board : {grid(8), stripes(8), torus(257)}) {
    EXPECT_EQ(kernel_for(board, Method::kAnneal, 32), Kernel::kAnnealLanes);
    EXPECT_EQ(kernel_for(board, Method::kAnneal, 2), Kernel::kAnnealBlock);
  }
  EXPECT_EQ(kernel_for(torus(8), Method::kSwap, 64), Kernel::kSwapBlock);
}

TEST(Launcher, AllocatesOnceOnADeviceThatWouldStall) {
  DeviceLog log;
  const auto backend = make_gpu_backend(std::make_unique<WatchedDevice>(log, true));
  for (const int n : {5, 40}) backend->run(make_job(torus(n), Method::kAnneal, 1), {0, 2U * n}, never);
  EXPECT_EQ(log.allocations, 1);
}

}  // namespace
}  // namespace peaceable
