// The simulator must be able to fail, so these kernels are broken on purpose.
#include "kernels/device/simulator.hpp"

#include <gtest/gtest.h>

#include <set>

#include "kernels/device/sim_device.hpp"
#include "kernels/search/gpu/kernels.hpp"
#include "kernels/search/gpu/swap_block.hpp"
#include "kernels/search/gpu/warp_transpose.hpp"
#include "peaceable/search/tally.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

std::string fault_of(const SimKernel& kernel, BlockShape shape = {64, 64}, SimCounts* counts = nullptr) {
  std::mt19937 random(1);
  return error_of<FaultError>([&] { simulate_block(kernel, 0, shape, random, counts); });
}

TEST(Simulator, RunsASoundKernel) {
  const auto kernel = [](SimThreads& t) {
    t.store(t.index(), t.index());
    t.sync_block();
    EXPECT_EQ(t.load(63 - t.index()), 63U - t.index());
    EXPECT_EQ(t.ballot(t.index() % 32 < 3), 7U);
    EXPECT_EQ(t.broadcast(t.index(), 5), t.index() / 32 * 32 + 5U);
    EXPECT_EQ(t.warp_sum(2), 64U);
    EXPECT_EQ(t.warp_max(t.index() % 32), 31U);
  };
  EXPECT_EQ(fault_of(kernel), "no error");
}

TEST(Simulator, AWarpTransposesItsBits) {
  const auto row = [](int i) { return 0x9e3779b9U * (i + 1) * (i + 7); };
  const auto kernel = [&](SimThreads& t) {
    const uint32_t column = warp_transpose(t, row(t.index()));
    for (int i = 0; i < 32; ++i) EXPECT_EQ(column >> i & 1U, row(i) >> t.index() & 1U);
  };
  EXPECT_EQ(fault_of(kernel, {32, 1}), "no error");
}

TEST(Simulator, CatchesAMissingBarrier) {
  const auto kernel = [](SimThreads& t) {
    t.store(t.index(), 1);
    t.load(63 - t.index());
  };
  EXPECT_CONTAINS(fault_of(kernel), "a barrier is missing");
}

TEST(Simulator, DoesNotAssumeLockstep) {
  const auto kernel = [](SimThreads& t) {
    t.store(t.index(), 1);
    t.ballot(true);  // orders no memory
    t.load(t.index() ^ 1);
  };
  EXPECT_CONTAINS(fault_of(kernel), "a barrier is missing");
}

TEST(Simulator, AWarpBarrierCoversOneWarp) {
  for (const int distance : {1, 32}) {
    const auto kernel = [&](SimThreads& t) {
      t.store(t.index(), 1);
      t.sync_warp();
      t.load(t.index() ^ distance);
    };
    EXPECT_CONTAINS(fault_of(kernel), distance == 1 ? "no error" : "a barrier is missing");
  }
}

TEST(Simulator, CatchesAReadPastSharedMemory) {
  EXPECT_CONTAINS(fault_of([](SimThreads& t) { t.load(t.index() + 1); }), "past the 64 words");
}

TEST(Simulator, CatchesCallsThatNotAllReach) {
  EXPECT_CONTAINS(fault_of([](SimThreads& t) { t.index() > 0 ? t.sync_block() : void(); }),
                  "not all threads reach the barrier");
  EXPECT_CONTAINS(fault_of([](SimThreads& t) { t.index() != 40 ? t.sync_warp() : void(); }),
                  "not all threads reach the warp call");
  const auto two_barriers = [](SimThreads& t) {
    if (t.index() % 2 == 0) return t.sync_block();
    t.sync_block();
  };
  EXPECT_CONTAINS(fault_of(two_barriers), "not all threads reach the barrier");
}

TEST(Simulator, ShufflesThreadsAndFillsMemoryFromItsSeed) {
  const auto observe = [](uint32_t seed) {
    std::mt19937 random(seed);
    std::pair<std::vector<int>, std::set<uint32_t>> seen;
    const auto kernel = [&](SimThreads& t) {
      seen.first.push_back(t.index());
      seen.second.insert(t.load(t.index()));
    };
    simulate_block(kernel, 0, {32, 32}, random);
    return seen;
  };
  EXPECT_EQ(observe(1), observe(1));
  EXPECT_NE(observe(1).first, observe(2).first);
  EXPECT_EQ(observe(1).second.size(), 32U);
}

TEST(Simulator, CountsBankConflicts) {
  SimCounts counts;
  const auto kernel = [](SimThreads& t) {
    t.load(0);
    t.load(4 * t.index());
    t.sync_block();
    t.atomic_add(0, 1);
    t.ballot(true);
  };
  EXPECT_EQ(fault_of(kernel, {32, 128}, &counts), "no error");
  EXPECT_EQ(counts.barriers, 1U);
  EXPECT_EQ(counts.warp_calls, 1U);
  EXPECT_EQ(counts.shared_requests, 3U);
  EXPECT_EQ(counts.bank_conflicts, 3U + 31U);
}

TEST(Simulator, RefusesWhatNoGpuWouldRun) {
  EXPECT_CONTAINS(fault_of([](SimThreads&) {}, {32, 13000}), "no GPU would launch");
  const Plan plan(make_job(torus(5), Method::kAnneal, 1));
  const Launch on_the_host = {plan.host_view(), {}, 0, 1, 0, 1, nullptr, nullptr};
  EXPECT_CONTAINS(error_of<FaultError>([&] {
                    open_simulated_gpu(1)->launch(
                        search_call(block_kernel(Method::kAnneal, plan.shape), {&on_the_host, 1}));
                  }),
                  "device memory");
}

// The real kernel, with one of its barriers left out.
struct ForgetfulThreads : SimThreads {
  int barriers_until_lapse;

  void sync_block() {
    if (--barriers_until_lapse != 0) SimThreads::sync_block();
  }
};

TEST(Simulator, MissesNoBarrierOfTheSwapKernel) {
  const Job job = make_job(torus(63), Method::kSwap, 1);
  const Plan plan(job);
  const SwapPlan swap_plan(job.board, 1);
  const Kernel on_warps = swap_kernel_on_warps(plan.shape, 64);
  const auto fault_with_lapse = [&](int lapse) {
    RestartState state{};
    std::vector<uint32_t> colourings(words_per_restart(on_warps, plan.shape));
    Launch launch = {plan.host_view(), {}, 0, 1, 0, 1, &state, colourings.data()};
    launch.plan.step_limit = 2;
    launch.swap = swap_plan.view(job, [](const auto& table) { return table.data(); });
    const auto kernel = [&](SimThreads& t) {
      ForgetfulThreads forgetful = {t, lapse};
      run_swap_block<kSwapOnWarps>(forgetful, launch);
    };
    return fault_of(kernel, on_warps.shape);
  };
  EXPECT_EQ(fault_with_lapse(0), "no error");
  // The start has three barriers, and then each flip has two.
  for (const int lapse : {1, 2, 3, 4, 6, 8})
    EXPECT_CONTAINS(fault_with_lapse(lapse), "a barrier is missing") << lapse;
  // A flip's second is missed only if the next line crosses it.
  int caught = 0;
  for (int lapse = 5; lapse < 60; lapse += 2) caught += fault_with_lapse(lapse) == "no error" ? 0 : 1;
  EXPECT_GT(caught, 0);
}

}  // namespace
}  // namespace peaceable
