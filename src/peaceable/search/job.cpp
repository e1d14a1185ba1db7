#include "peaceable/search/job.hpp"

#include <fmt/format.h>

#include <climits>
#include <numeric>

#include "peaceable/errors.hpp"
#include "peaceable/search/general_rules.hpp"
#include "peaceable/search/general_schedules.hpp"

namespace peaceable {

std::string method_name(Method method) { return method == Method::kSwap ? "swap" : "anneal"; }

Strategy parse_strategy(std::string_view name) {
  for (const Strategy strategy : {Strategy::kAuto, Strategy::kAnneal, Strategy::kSwap}) {
    if (name == strategy_name(strategy)) return strategy;
  }
  throw InputError(fmt::format("unknown strategy '{:.40}': use auto, anneal or swap", name));
}

std::string strategy_name(Strategy strategy) {
  return strategy == Strategy::kAuto ? "auto" : method_name(method_of(strategy));
}

SwapRule parse_swap_rule(std::string_view name) {
  for (const SwapRule rule : {SwapRule::kRepaired, SwapRule::kPrinted}) {
    if (name == swap_rule_name(rule)) return rule;
  }
  throw InputError(fmt::format("unknown rule '{:.40}': use repaired or printed", name));
}

std::string swap_rule_name(SwapRule rule) { return rule == SwapRule::kPrinted ? "printed" : "repaired"; }

// With fewer than three starting queens on an odd torus no swap frees a cell.
int SwapOptions::queens_for(int n) const {
  return start_queens > 0 ? start_queens : std::max(n / 5, rule == SwapRule::kPrinted ? 1 : 3);
}

void require_searchable(Board board, Method method) {
  if (board.is_general()) return require_board(board);
  const bool stripes = board.is_pattern();
  if (stripes && method == Method::kSwap) throw InputError("swap cannot search stripes: use anneal or auto");
  const int limit = stripes ? kMaxPatternSearchSide : kMaxSearchSide;
  if (board.side() < 1 || board.side() > limit) {
    const char* what = stripes ? "stripes" : "a search";
    throw InputError(fmt::format("size {} is out of range: {} takes 1 to {}", board.side(), what, limit));
  }
  require_board(board);
}

void require_swap_options(Board board, Method method, SwapOptions options) {
  if (method != Method::kSwap && options != SwapOptions())
    throw InputError("--rule and --start-queens go with --strategy swap");
  if (options != SwapOptions()) require_tuned(board, options.start_queens != 0 ? "--start-queens" : "--rule");
  if (options.start_queens < 0 || options.start_queens > board.cells())
    throw InputError(fmt::format("--start-queens must be from 1 to {}, the cells of {}", board.cells(),
                                 board_name(board)));
}

void require_runnable(const Job& job) {
  require_searchable(job.board, job.method);
  require_swap_options(job.board, job.method, job.swap);
  const auto within = [](int x, int low, int high) { return low <= x && x <= high; };
  const bool is_general = job.board.is_general();
  const int hottest = is_general ? kMaxGeneralHeat : 2000;
  const auto sound = [&](const Phase& phase, int least_passes) {
    return within(phase.passes, least_passes, 1 << 20) && within(phase.hot, 0, hottest) &&
           within(phase.cold, 0, hottest) && within(phase.slack, 1, is_general ? kMaxGeneralSlack : 1000);
  };
  if (!sound(job.schedule.explore, 0) || !sound(job.schedule.settle, 1) ||
      !within(job.step_limit, 1, is_general ? 1 << 20 : INT_MAX) ||
      !within(job.tabu_steps, 1, kMaxTabuSteps)) {
    throw InputError("the schedule is out of range");
  }
  if (job.multiplier != 1 || job.keeps_ties) require_tuned(job.board, "symmetry");
  const bool unit = !is_general && job.board.surface == Surface::kTorus &&
                    within(job.multiplier, 2, job.board.side() - 1) &&
                    std::gcd(job.multiplier, job.board.side()) == 1;
  if (job.multiplier != 1 && (job.method == Method::kSwap || (job.multiplier != -1 && !unit))) {
    throw InputError(fmt::format("{} is no multiplier for {} on {}", job.multiplier, method_name(job.method),
                                 board_name(job.board)));
  }
  for (const Colouring& start : job.starts) {
    if (start.board != job.board) {
      throw InputError(
          fmt::format("{} cannot start from {}", board_name(job.board), board_name(start.board)));
    }
  }
}

Schedule random_start_schedule(Board board) {
  if (board.is_general()) return general_schedule(board, false);
  // Loose slack lets the lopsided structures of small tori form. Larger ones have more ragged edges to
  // smooth.
  const int n = board.side();
  if (board.odd_torus()) {
    return {{std::min(17 + n / 16, 50), 115, 60, std::clamp(470 - 12 * n / 5, 200, 350)},
            {std::clamp(9 * n / 20 - 7, 8, 80), 68, 22, 130}};
  }
  if (board.is_pattern()) return {{50, 140, 60, 150}, {50, 60, 12, 60}};
  return {{70, 300, 80, 120}, {30, 80, 25, 40}};
}

Schedule warm_start_schedule(Board board) {
  return board.is_general() ? general_schedule(board, true) : Schedule{{10, 65, 50, 120}, {25, 50, 15, 60}};
}

double restart_cost(const Job& job) {
  const Board board = job.board;
  if (board.is_general()) return general_steps(job) * general_step_cost(board, job.method);
  return job.schedule.passes() * (job.multiplier == 1 ? 1 : 0.5) * board.side() * (board.side() + 64);
}

Job make_job(Board board, Method method, uint64_t seed, std::vector<Colouring> starts) {
  Job job;
  job.board = board;
  job.method = method;
  job.seed = seed;
  job.schedule = starts.empty() ? random_start_schedule(board) : warm_start_schedule(board);
  if (board.is_general() && method == Method::kSwap) job.step_limit = general_swap_steps(board);
  job.starts = std::move(starts);
  return job;
}

}  // namespace peaceable
