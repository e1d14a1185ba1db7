// Short jobs with schedules, multipliers and starts of every kind.
#pragma once

#include "peaceable/board/symmetry.hpp"
#include "tests/support.hpp"

namespace peaceable {

inline Job random_job(std::mt19937& random, Board board, Method method) {
  Job job = make_job(board, method, uint64_t{random()} << 32U | random());
  job.schedule.explore = {between(random, 0, 4), between(random, 0, 400), between(random, 0, 100),
                          between(random, 1, 1000)};
  job.schedule.settle = {between(random, 1, 4), between(random, 0, 100), between(random, 0, 40),
                         between(random, 1, 200)};
  job.step_limit = board.side() < 15 ? 300 : 4;
  if (method == Method::kAnneal && random() % 3 == 0) {
    const std::vector<int> multipliers = multipliers_of(board, 12);
    job.multiplier = multipliers[random() % multipliers.size()];
  }
  for (int starts = between(random, -4, 3); starts > 0; --starts)
    job.starts.push_back(random_colouring(board, random));
  return job;
}

inline Job random_job(std::mt19937& random) {
  const Board board = {static_cast<Surface>(between(random, 0, 2)),
                       between(random, 1, random() % 3 == 0 ? 70 : 14)};
  const bool swap = board.kind() != kStripeKind && random() % 2 == 0;
  return random_job(random, board, swap ? Method::kSwap : Method::kAnneal);
}

}  // namespace peaceable
