// Every back end against the reference, on general boards.
#include <gtest/gtest.h>

#include "kernels/device/sim_device.hpp"
#include "kernels/device/simd_target.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "peaceable/board/checker.hpp"
#include "peaceable/search/general_rules.hpp"
#include "peaceable/search/general_schedules.hpp"
#include "peaceable/search/reference.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

Job random_general_job(std::mt19937& random, Board board) {
  Job job = make_job(board, random() % 2 == 0 ? Method::kSwap : Method::kAnneal,
                     uint64_t{random()} << 32U | random());
  const auto up_to = [&](int most) { return between(random, 1, random() % 8 == 0 ? most : most / 512); };
  job.schedule.explore = {between(random, 0, 5), up_to(kMaxGeneralHeat), up_to(kMaxGeneralHeat),
                          up_to(kMaxGeneralSlack)};
  job.schedule.settle = {between(random, 1, 5), up_to(kMaxGeneralHeat), 0, up_to(kMaxGeneralSlack)};
  job.step_limit = between(random, 1, 40);
  job.tabu_steps = between(random, 1, kMaxTabuSteps);
  const Job plain = job;
  for (int starts = between(random, -2, 2); starts > 0; --starts)
    job.starts.push_back(
        run_reference(plain, {uint64_t{1} << starts, (uint64_t{1} << starts) + 1}).value().best);
  return job;
}

void expect_the_references_tally(Backend& backend, const Job& job, Range range) {
  SCOPED_TRACE(backend.name() + ": " + method_name(job.method) + " on " + board_name(job.board));
  const Tally tally = backend.run(job, range, never).value();
  EXPECT_TRUE(tally == run_reference(job, range).value());
  EXPECT_EQ(smallest(army_sizes(tally.best)), tally.best_value);
}

TEST(GeneralAgreement, EverySimdTarget) {
  for (const std::string& target : simd_targets()) {
    std::mt19937 random(1);
    const auto backend = make_cpu_backend(target);
    for (int trial = 0; trial < 60; ++trial) {
      const uint64_t first = uint64_t{random()} << 6U | between(random, 0, 60);
      expect_the_references_tally(*backend, random_general_job(random, random_general_board(random, 9, 6)),
                                  {first, first + 4});
    }
  }
}

TEST(GeneralAgreement, EveryLaneAndLinesLongerThanAByteCounts) {
  std::mt19937 random(2);
  // The first line has 600 cells, which are also paired off.
  LineList lines(1);
  for (int cell = 0; cell < 600; ++cell) {
    lines[0].push_back(cell);
    lines.push_back({cell, cell ^ 1});
  }
  for (const int armies : {2, 2, 3, 3}) {
    for (const Board board :
         {board_of_lines(lines, armies), Board(BoardKind(Surface::kMoebius).with_armies(armies), 5)})
      expect_the_references_tally(*make_cpu_backend(), random_general_job(random, board),
                                  {500, board.rows == 1 ? 503U : 580U});
  }
}

TEST(GeneralAgreement, SimulatorAtEveryLaunchLength) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 60; ++trial) {
    const uint64_t first = uint64_t{random()} << 8U | between(random, 0, 31);
    expect_the_references_tally(*make_gpu_backend(open_simulated_gpu(trial), {trial % 2 == 0 ? 0.0 : 0.1}),
                                random_general_job(random, random_general_board(random, 8, kMaxArmies)),
                                {first, first + 3});
  }
}

TEST(GeneralAgreement, OneLaunchTakesBothMethods) {
  const Board board = {BoardKind(Surface::kGrid).with_armies(3), {4, 6}};
  const Job anneal = make_job(board, Method::kAnneal, 1);
  Job swap = make_job(board, Method::kSwap, 1);
  swap.step_limit = 30;
  const std::array<Task, 2> tasks = {{{&anneal, {0, 5}}, {&swap, {5, 40}}}};
  EXPECT_TRUE(make_gpu_backend(open_simulated_gpu(1))->run_tasks(tasks, Layout::kFastest, never) ==
              make_reference_backend()->run_tasks(tasks, Layout::kFastest, never));
}

}  // namespace
}  // namespace peaceable
