// What `selftest` and a device's first check put a GPU through.
#include "host/engine/workers/known_answers.hpp"

#include <gtest/gtest.h>

#include <set>

#include "kernels/gpu/gpu_backend.hpp"
#include "tests/watched_device.hpp"

namespace peaceable {
namespace {

size_t kernels_in(const DeviceLog& log) {
  std::set<std::pair<int, int>> kernels;
  for (const auto& [kernel, slots] : log.launches) kernels.emplace(kernel.type, kernel.variant);
  return kernels.size();
}

TEST(Comparison, TheFirstCheckRunsEveryKernel) {
  DeviceLog log;
  require_sound(*make_gpu_backend(std::make_unique<WatchedDevice>(log)));
  EXPECT_EQ(kernels_in(log), 2U + kLaneVariants);
}

TEST(Comparison, SelftestRunsEveryKernelAndOneLargeLaunch) {
  DeviceLog log;
  const auto backend = make_gpu_backend(std::make_unique<WatchedDevice>(log));
  for (const Trial& trial : boundary_trials()) {
    if (trial.layout == Layout::kLane || trial.job.board.n == 2) run_trial(*backend, trial);
  }
  EXPECT_EQ(kernels_in(log), 2U + kLaneVariants);
  EXPECT_GE(std::ranges::max(log.launches, {}, &DeviceLog::Entry::most_slots).most_slots, 8192);
}

}  // namespace
}  // namespace peaceable
