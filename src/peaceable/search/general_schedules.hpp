// How long and how hot the searches on general boards run.
#pragma once

#include "peaceable/board/random.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable {

constexpr int kMaxGeneralHeat = 1000 * 1024;
constexpr int kMaxGeneralSlack = 1 << 17;

// Roughly the time of a pass or a step, in cells read.
double general_step_cost(Board board, Method method);

// A warm schedule keeps the structure of its start.
Schedule general_schedule(Board board, bool is_warm);
int general_swap_steps(Board board);

// For `auto`: the job's heat, slack and length, drawn from around the usual ones.
void vary_general_job(Job& job, RandomWords random);

}  // namespace peaceable
