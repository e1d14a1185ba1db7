// Proofs and bounds on the pool, with workers that fail.
#include <gtest/gtest.h>

#include "host/engine/engine.hpp"
#include "host/engine/proof/proof_tasks.hpp"
#include "host/engine/proof/unit_scheduler.hpp"
#include "peaceable/board/json.hpp"
#include "tests/proof/exhaust.hpp"
#include "tests/proof/seeded_fault.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

class FailingErrands final : public TaskRunner {
 public:
  explicit FailingErrands(int sound) : sound_(sound) {}

  Json run(const Json& task, const Cancelled& cancelled) override {
    if (sound_-- <= 0) throw FaultError("fell over");
    return inner_->run(task, cancelled);
  }

 private:
  int sound_;
  std::unique_ptr<TaskRunner> inner_ = make_proof_runner({});
};

TEST(Pool, GivesAFailedWorkersUnitsToAnother) {
  for (const Board board : {torus(13), grid(10)}) {
    const proof::Question question = {{board, board.side() + (board.surface == Surface::kGrid ? 4 : 3)}};
    proof::ProofState state(question, proof::units_of(question));
    Workers workers;
    workers.push_back({nullptr, "thread 0", std::make_unique<FailingErrands>(9)});
    std::string warnings;
    ProofObserver observer;
    observer.warn = [&](const std::string& warning) { warnings += warning; };
    EXPECT_CONTAINS(error_of<FaultError>([&] { run_units(workers, state, observer); }), "no working device");

    workers.push_back({nullptr, "thread 1", std::make_unique<FailingErrands>(0)});
    workers.push_back({nullptr, "thread 2", make_proof_runner({})});
    run_units(workers, state, observer);
    EXPECT_CONTAINS(warnings, "thread 1 failed: fell over; its batch goes to another device");
    EXPECT_TRUE(state.is_finished());
    EXPECT_TRUE(state.total() == proof::exhaust(question));
  }
}

TEST(Pool, AFailedControlEndsTheProof) {
  const proof::Question question = {{torus(13), 17}, 1, true};
  proof::ProofState state(question, proof::units_of(question));
  Workers workers;
  const proof::SeededFault fault(proof::Fault::kNormLimit, 500);
  workers.push_back({nullptr, "thread 0", make_proof_runner({})});
  EXPECT_CONTAINS(error_of<CheckError>([&] { run_units(workers, state, {}); }), "the proof is unsound");
  EXPECT_FALSE(state.is_finished());
}

TEST(Engine, ProvesOnEitherBoard) {
  Engine engine({"cuda-sim", 2});
  const ProofResult on_torus = engine.prove({torus(11)}).value();
  EXPECT_TRUE(on_torus.proved && on_torus.value() == 10);
  const ProofResult on_grid = engine.prove({.board = grid(8), .count = true}).value();
  EXPECT_EQ(on_grid.census.value().placements.value().size(), 71U);
  EXPECT_GT(engine.estimate({grid(14)}, 0.01).value().core_seconds, 0);
}

// Counted in polls, which come at every stage, and not in seconds.
TEST(Engine, AProofStopsAtAnyStage) {
  Engine engine({"cpu", 2});
  for (const Board board : {torus(31), grid(31)}) {
    for (const int polls : {1, 30, 300}) {
      ProofListener listener;
      listener.stopped = [left = polls]() mutable { return --left < 0; };
      const std::optional<ProofResult> result = engine.prove({board}, listener);
      EXPECT_TRUE(!result || (result->stopped && !result->finished && !result->proved));
    }
  }
}

}  // namespace
}  // namespace peaceable
