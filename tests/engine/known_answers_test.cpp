// What `selftest` and a device's first check put a GPU through.
#include "host/engine/workers/known_answers.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>

#include "host/engine/search/sweep.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "tests/support.hpp"
#include "tests/watched_device.hpp"

namespace peaceable {
namespace {

std::string general_path(const GeneralTables& tables) {
  return fmt::format("general {}{}",
                     tables.swaps         ? "swap"
                     : tables.armies == 2 ? "annealing of two armies"
                                          : "annealing",
                     tables.is_simple ? "" : " with many lines through a cell");
}

// Each kernel in each of its shapes, with each thing that a launch can ask of it.
std::set<std::string> paths_in(const DeviceLog& log) {
  std::set<std::string> paths;
  for (const auto& [kernel, jobs] : log.launches) {
    const bool is_general = kernel.name == kGeneralKernel;
    for (const Launch& job : jobs) {
      const std::string name = is_general
                                   ? general_path(job.general)
                                   : fmt::format("kernel {}.{}{}", kernel.name, kernel.variant,
                                                 kernel.shape.threads > kWarpSize ? " of several warps" : "");
      const PlanView& plan = job.plan;
      paths.insert(name + (job.first_step > 0     ? ", resumed"
                           : plan.start_count > 0 ? ", from starts"
                                                  : ", at random"));
      if (kernel.name != kSwapKernel && job.last_step < plan.passes) paths.insert(name + ", paused");
      if (!is_general && plan.move_count() < kFamilies * plan.n) paths.insert(name + ", with a multiplier");
      if (jobs.size() > 1) paths.insert(name + ", with other jobs");
      if (job.slots > 4864) paths.insert("Thrust on many blocks");
    }
  }
  return paths;
}

std::set<std::string> paths_of_first_check() {
  DeviceLog log;
  require_sound(*make_gpu_backend(std::make_unique<WatchedDevice>(log)));
  return paths_in(log);
}

TEST(Comparison, TheFirstCheckTakesEveryPathOfEveryKernel) {
  // Annealing on blocks has two shapes, and swap, with three variants, neither pauses nor has a multiplier.
  // The general kernel has six paths, and no multiplier.
  const std::set<std::string> paths = paths_of_first_check();
  EXPECT_EQ(paths.size(), 6U * (2 + kLaneVariants) + 3 * 3 + 6 * 5 + 1);
  EXPECT_TRUE(paths.contains("Thrust on many blocks"));
}

TEST(Comparison, NoSearchTakesAPathThatTheFirstCheckLeavesOut) {
  DeviceLog log;
  Workers workers;
  workers.push_back(
      {make_gpu_backend(std::make_unique<WatchedDevice>(log), {.launch_seconds = 1e-3}), "GPU 0"});
  const auto search = [&](Board board, Strategy strategy, uint64_t restarts) {
    run_sweep(workers, 1, {{board.size()}, board.kind(), strategy, 1, {.restarts = restarts}}, {}, nullptr);
  };
  search(torus(7), Strategy::kAuto, 1200);
  search(grid(6), Strategy::kAuto, 70);
  search(stripes(6), Strategy::kAnneal, 40);
  search(torus(8), Strategy::kAnneal, 3);
  search(torus(6), Strategy::kSwap, 4);
  search({Surface::kMoebius, {2, 3}}, Strategy::kAuto, 200);
  const std::set<std::string> checked = paths_of_first_check();
  const std::set<std::string> taken = paths_in(log);
  EXPECT_GT(taken.size(), 12U);
  for (const std::string& path : taken) EXPECT_TRUE(checked.contains(path)) << path;
}

TEST(Comparison, SelftestIncludesTheFirstCheck) {
  const std::vector<Trial> all = boundary_trials();
  for (const Trial& quick : quick_trials())
    EXPECT_GT(std::ranges::count(all, quick.name, &Trial::name), 0) << quick.name;
}

}  // namespace
}  // namespace peaceable
