// Proofs on simulated GPUs, sound and not.
#include <gtest/gtest.h>

#include "host/engine/proof/proof_tasks.hpp"
#include "host/engine/proof/unit_scheduler.hpp"
#include "host/engine/workers/stopwatch.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "tests/proof/exhaust.hpp"
#include "tests/proof/seeded_fault.hpp"
#include "tests/quick_device.hpp"
#include "tests/support.hpp"

namespace peaceable::proof {
namespace {

Worker gpu_worker(std::unique_ptr<Device> device, const std::string& name, AuditRates rates = {}) {
  Worker worker = {make_gpu_backend(std::move(device)), name};
  worker.runner = make_proof_runner({.gpu = worker.backend->gpu()}, rates);
  return worker;
}

TEST(GpuProof, CountsAndControlsAreTheCpus) {
  for (const Goal goal : {Goal{torus(1), 1},
                          {torus(7), 3},
                          {torus(13), 16},
                          {grid(1), 1},
                          {grid(5), 3},
                          {grid(8), 5, 16},
                          {grid(11), 17},
                          {grid(16), 38}}) {
    const auto backend = make_gpu_backend(open_simulated_gpu(goal.board.side()));
    const auto on_gpu = make_decider({goal}, {.gpu = backend->gpu()});
    const auto on_cpu = make_decider({goal});
    const auto units = units_of(goal);
    // The largest is taken in several slices.
    const Range all = {0, goal.board.side() < 16 ? units->count() : units->count() / 3};
    EXPECT_TRUE(on_gpu->decide(all, 1, never) == on_cpu->decide(all, 1, never)) << board_name(goal.board);
    EXPECT_TRUE(on_gpu->decide(all, 7, never) == on_cpu->decide(all, 7, never)) << board_name(goal.board);
    EXPECT_TRUE(on_gpu->plant(all, never) == on_cpu->plant(all, never)) << board_name(goal.board);
  }
}

TEST(GpuProof, FindsTheBoardThatTheCpuFindsFirst) {
  for (const Goal goal : {Goal{torus(11), 9}, {grid(10), 14}}) {
    const auto found_by = [&](Worker worker) {
      ProofState state({goal, 1, true}, units_of(goal));
      Workers workers;
      workers.push_back(std::move(worker));
      return run_units(workers, state, {}).value();
    };
    EXPECT_EQ(found_by(gpu_worker(open_simulated_gpu(1), "GPU 0", {0, 256})),
              found_by({nullptr, "thread 0", make_proof_runner({})}));
  }
}

// Runs a proof on the device alone, which must be caught, and then finishes it on the CPU.
void expect_caught(const Goal& goal, Worker worker, const char* cause) {
  const Question question = {goal, 1, true};
  ProofState state(question, units_of(goal));
  Workers workers;
  workers.push_back(std::move(worker));
  std::string warnings;
  ProofObserver observer;
  observer.warn = [&](const std::string& warning) { warnings += warning; };
  EXPECT_CONTAINS(error_of<FaultError>([&] { run_units(workers, state, observer); }), "no working device");
  EXPECT_CONTAINS(warnings, cause);
  EXPECT_EQ(state.pairs_left(), state.units().pairs());

  state = ProofState::load(question, units_of(goal), state.save());
  for (const char* name : {"thread 0", "thread 1"}) workers.push_back({nullptr, name, make_proof_runner({})});
  run_units(workers, state, observer);
  EXPECT_TRUE(state.is_finished() && state.total() == exhaust(question));
}

TEST(GpuProof, ADeviceThatIsWrongOnceInAMillionTestsLosesAllItsUnits) {
  expect_caught({torus(19), 33}, gpu_worker(std::make_unique<QuickDevice>(1000000), "GPU 0"),
                "are not the CPU's");
}

TEST(GpuProof, TheAuditGoesOnAfterTheFirstTests) {
  expect_caught({torus(17), 29}, gpu_worker(std::make_unique<QuickDevice>(997), "GPU 0", {0, 16}),
                "GPU 0 failed");
}

TEST(GpuProof, AnAuditOnManyThreadsGivesWhatOneThreadDoes) {
  Auditors auditors(5, 1);
  for (const Goal goal : {Goal{torus(13), 16}, {grid(10), 14}}) {
    const Range all = {0, units_of(goal)->count()};
    for (const size_t stride : {1, 7})
      EXPECT_TRUE(auditors.decide({goal}, all, stride, never) ==
                  make_decider({goal})->decide(all, stride, never));
  }
}

TEST(GpuProof, AnAuditOnManyThreadsStillCatchesAWrongDevice) {
  Worker worker = {make_gpu_backend(std::make_unique<QuickDevice>(997)), "GPU 0"};
  worker.runner =
      make_proof_runner({.gpu = worker.backend->gpu()}, {0, 16}, std::make_shared<Auditors>(4, 1));
  expect_caught({torus(17), 29}, std::move(worker), "GPU 0 failed");
}

TEST(GpuProof, AnEstimateWaitsForTheAudit) {
  const Question question = {{torus(11), 11}};
  Auditors auditors(1, 1);
  const auto device = make_decider(question);
  const auto audited = make_audited_decider(question, *device, auditors);
  const Range all = {0, units_of(question)->count()};
  // While the only auditor is busy, no sample can end.
  auditors.use(question, never, [&](Decider& /*busy*/) {
    const Stopwatch clock;
    EXPECT_THROW(audited->time(all, 3, [&] { return clock.seconds() > 0.2; }), Stopped);
  });
  EXPECT_TRUE(audited->time(all, 3, never) == device->decide(all, 3, never));
}

class RefutingDevice final : public RelayDevice {
 public:
  void launch(const KernelCall& call) override {
    if (call.kernel.name != kNormKernel && call.kernel.name != kFlowKernel) RelayDevice::launch(call);
  }
};

TEST(GpuProof, ADeviceThatMissesAPlantedBoardIsBlamed) {
  for (const Goal goal : {Goal{torus(13), 17}, {grid(10), 15}})
    expect_caught(goal, gpu_worker(std::make_unique<RefutingDevice>(), "GPU 0"),
                  "a control that the CPU passes");
}

TEST(GpuProof, AFaultOfTheProofIsNotBlamedOnTheDevice) {
  const Question question = {{torus(13), 17}, 1, true};
  ProofState state(question, units_of(question));
  Workers workers;
  Worker& worker = workers.emplace_back(Worker{make_gpu_backend(open_simulated_gpu(1)), "GPU 0"});
  worker.runner = make_proof_runner({.gpu = worker.backend->gpu()});
  const SeededFault fault(Fault::kNormLimit, 500);
  EXPECT_CONTAINS(error_of<CheckError>([&] { run_units(workers, state, {}); }), "the proof is unsound");
}

TEST(GpuProof, OnlyTheWrongDevicesRangesAreReopenedEvenAfterAResume) {
  const Question question = {{torus(17), 29}};
  const auto units = units_of(question);
  const auto decider = make_decider(question);
  ProofState state(question, units);
  std::map<std::string, uint64_t> pairs;
  for (int turn = 0; turn < 40; ++turn) {
    const std::string gpu = turn % 2 == 0 ? "GPU 0" : "GPU 1";
    const Piece piece = state.take(1, UINT64_MAX, gpu).value();
    if (piece.plants) {
      state.complete(piece.units, Controls{});
    } else {
      state.complete(piece.units, decider->decide(piece.units, 1, never));
      pairs[gpu] += units->pairs_in(piece.units);
    }
  }
  state = ProofState::load(question, units, state.save());
  state.reopen_ranges_of("GPU 0");
  EXPECT_GT(pairs["GPU 0"], 0U);
  EXPECT_EQ(state.total().counts.pairs, pairs["GPU 1"]);
  EXPECT_EQ(ProofState::load(question, units, state.save()).pairs_left(), units->pairs() - pairs["GPU 1"]);
}

}  // namespace
}  // namespace peaceable::proof
