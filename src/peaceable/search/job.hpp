// A job says everything about a restart but its number.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "peaceable/board/board.hpp"

namespace peaceable {

constexpr int kMaxSearchSide = 1024;
constexpr int kMaxPatternSearchSide = 256;

enum class Method { kAnneal, kSwap };

std::string method_name(Method method);

enum class Strategy { kAuto, kAnneal, kSwap };

Strategy parse_strategy(std::string_view name);
std::string strategy_name(Strategy strategy);
inline Method method_of(Strategy strategy) {
  return strategy == Strategy::kSwap ? Method::kSwap : Method::kAnneal;
}

// The printed rule ends a restart as soon as the smaller army fails to grow (docs/search.md).
enum class SwapRule { kRepaired, kPrinted };

SwapRule parse_swap_rule(std::string_view name);
std::string swap_rule_name(SwapRule rule);

struct SwapOptions {
  SwapRule rule = SwapRule::kRepaired;
  int start_queens = 0;  // of a random start; 0 takes the rule's own number

  int queens_for(int n) const;
  bool operator==(const SwapOptions&) const = default;
};

// A pass tests every line once. The temperature falls in equal steps from `hot` to `cold`, which are in
// thousandths of √n (of 4√n for stripes). On a general board they are in 1024ths of a queen, and the slack is
// in queens.
struct Phase {
  int passes = 1;
  int hot = 0;
  int cold = 0;
  int slack = 120;  // in thousandths of the number of cells; the smaller, the more the balance counts

  bool operator==(const Phase&) const = default;
};

struct Schedule {
  Phase explore;  // finds a structure
  Phase settle;   // evens the armies; the restart's result is the best board of this phase

  int passes() const { return explore.passes + settle.passes; }
  bool operator==(const Schedule&) const = default;
};

struct Job {
  Board board;
  Method method = Method::kAnneal;
  uint64_t seed = 1;
  Schedule schedule;
  // Anneal only among colourings that this multiplier fixes. −1, the half-turn, suits every board.
  int multiplier = 1;
  int step_limit = 1 << 16;  // for swap
  int tabu_steps = 5;        // for swap on a general board: the most for which a line is tabu
  SwapOptions swap{};
  bool keeps_ties = false;        // whether its tallies list every restart that reached their best value
  std::vector<Colouring> starts;  // each restart takes one; with none it starts at random

  bool operator==(const Job&) const = default;
};

// On a general board every restart takes so many passes or steps.
inline int general_steps(const Job& job) {
  return job.method == Method::kSwap ? job.step_limit : job.schedule.passes();
}

// Restart numbers first to last − 1.
struct Range {
  uint64_t first = 0;
  uint64_t last = 0;

  uint64_t size() const { return last - first; }
  bool operator==(const Range&) const = default;
};

// Asked now and then during long work; true abandons it.
using Cancelled = std::function<bool()>;
inline bool never() { return false; }

// Throw InputError for what no back end can run.
void require_searchable(Board board, Method method);
void require_swap_options(Board board, Method method, SwapOptions options);
void require_runnable(const Job& job);

// The tuned schedules for random starts, and for starts whose structure is to be kept.
Schedule random_start_schedule(Board board);
Schedule warm_start_schedule(Board board);

// Roughly the time of one restart, to compare with other jobs of its method.
double restart_cost(const Job& job);

// A job with the tuned schedule.
Job make_job(Board board, Method method, uint64_t seed, std::vector<Colouring> starts = {});

}  // namespace peaceable
