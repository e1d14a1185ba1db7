// Searches on GPUs that hang, die or go wrong quietly.
#include <gtest/gtest.h>

#include <future>

#include "host/engine/cluster/rank_resources.hpp"
#include "host/engine/search/restart_scheduler.hpp"
#include "kernels/device/guarded_device.hpp"
#include "kernels/search/cpu/cpu_backend.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "tests/support.hpp"
#include "tests/watched_device.hpp"

namespace peaceable {
namespace {

// Runs `before` ahead of each launch, and lets `after` spoil the results.
class SpoiltDevice final : public RelayDevice {
 public:
  std::function<void()> before = [] {};
  std::function<void(const Launch&)> after = [](const Launch&) {};

  void launch(const KernelCall& call) override {
    before();
    RelayDevice::launch(call);
    std::ranges::for_each(jobs_of(call), after);
  }
};

std::unique_ptr<Backend> guarded_backend(const std::function<void()>& before, const Guard& guard) {
  return make_gpu_backend(open_guarded(
      [before] {
        auto device = std::make_unique<SpoiltDevice>();
        device->before = before;
        return device;
      },
      guard));
}

TEST(BadGpu, AHungOneIsRetiredAndItsWorkIsHandedOn) {
  std::promise<void> end_of_test;
  const auto hang = [until = end_of_test.get_future().share()] { until.wait(); };
  const Guard guard = {.seconds = 0.5};
  Workers workers;
  for (int stream = 0; stream < 2; ++stream) workers.push_back({guarded_backend(hang, guard), "GPU 0"});
  std::string warnings;
  Observer observer;
  observer.warn = [&](const std::string& warning) { warnings += warning; };
  SearchState state({torus(9), Strategy::kAnneal, 1, {}});
  EXPECT_CONTAINS(error_of<FaultError>([&] { run_search(workers, state, {.restarts = 600}, observer); }),
                  "no working");
  EXPECT_CONTAINS(warnings, "GPU 0 failed: it gave no answer in 0.5 s; the process must be restarted");
  workers.push_back({make_cpu_backend(), "thread 0"});
  EXPECT_TRUE(run_search(workers, state, {.restarts = 600}, observer));
  EXPECT_TRUE(state.total() ==
              make_cpu_backend()->run(make_job(torus(9), Method::kAnneal, 1), {0, 600}, never));
}

TEST(BadGpu, AfterAStickyErrorNoStreamOfItsCardIsUsedAgain) {
  const Guard guard;
  const Job job = make_job(torus(5), Method::kAnneal, 1);
  int launches = 0;
  const auto sound = guarded_backend([&] { ++launches; }, guard);
  EXPECT_TRUE(sound->run(job, {0, 2}, never) == make_cpu_backend()->run(job, {0, 2}, never));
  const auto dying = guarded_backend([] { throw LostDeviceError("an illegal address"); }, guard);
  launches = 0;
  for (Backend* backend : {dying.get(), sound.get()})
    EXPECT_CONTAINS(error_of<FaultError>([&] {
                      backend->run(job, {0, 2}, never);
                    }),
                    "illegal address; the process must be restarted");
  EXPECT_CONTAINS(error_of<FaultError>([&] { guarded_backend([] {}, guard); }), "must be restarted");
  EXPECT_EQ(launches, 0);
}

// The best board of the batch is still what it is said to be.
TEST(BadGpu, TheSpotCheckNoticesRestartsThatCameOutWorse) {
  auto device = std::make_unique<SpoiltDevice>();
  device->after = [](const Launch& launch) {
    for (int slot = 1; slot < launch.slots; slot += 2) launch.states[slot].best_value = 0;
  };
  const auto backend = make_gpu_backend(std::move(device), {}, make_cpu_backend());
  EXPECT_CONTAINS(error_of<WrongDeviceError>([&] {
                    backend->run(make_job(torus(9), Method::kAnneal, 1), {0, 64}, never);
                  }),
                  "differ from the CPU's");
}

TEST(Gpus, AreNumberedByTheirAddressesWhateverTheRuntimesOrder) {
  const std::vector<Gpu> gpus =
      number_gpus({{0, "fast", "a", {0, 9, 0}}, {1, "slow", "b", {0, 2, 0}}}, nullptr);
  EXPECT_EQ(std::tuple(gpus[0].number, gpus[0].ordinal, gpus[1].number, gpus[1].ordinal),
            std::tuple(0, 1, 1, 0));
}

TEST(Gpus, RanksOnOneMigInstanceAreToldWhy) {
  const auto resources = [](const char* visible, bool is_mig) {
    return RankResources{{"0"}, {number_gpus({{0, "A100", "card", {}, is_mig}}, visible)[0].uuid}, {}};
  };
  EXPECT_CONTAINS(
      sharing_warning({resources("MIG-a,MIG-b", true), resources("MIG-a,MIG-b", true)}, 1).value_or(""),
      "2 ranks share one MIG instance");
  EXPECT_FALSE(sharing_warning({resources("MIG-a", true), resources("MIG-b", true)}, 1));
  EXPECT_FALSE(sharing_warning({resources("0", false), resources("0", false)}, 1));
}

}  // namespace
}  // namespace peaceable
