// Runs a search on a fleet: hands out batches on demand, checks what comes back, and retires devices that
// fail.
#pragma once

#include <functional>
#include <limits>

#include "host/fleet.hpp"
#include "peaceable/search_state.hpp"

namespace peaceable {

// The search ends when any one is met. They count what a resumed search has already spent.
struct Budget {
  uint64_t restarts = std::numeric_limits<uint64_t>::max();
  double seconds = std::numeric_limits<double>::infinity();
  int target = std::numeric_limits<int>::max();
};

struct Progress {
  int best_value;  // −1 before the first board
  uint64_t restarts;
  double restarts_per_second;
  double seconds_left;
};

// All but `stopped` are called on the caller's thread. One that throws ends the search.
struct Observer {
  Cancelled stopped = never;
  std::function<void(const Certificate&)> on_best = [](const Certificate&) {};
  std::function<void(const Progress&)> on_progress = [](const Progress&) {};
  // Every few seconds and at the end, after on_best: the restarts done, and the saved state.
  std::function<void(uint64_t, const std::string&)> on_checkpoint;
};

// Unless it is stopped, the search has a board afterwards, even if that takes longer than the budget.
// Throws FaultError when no device is left.
void run_search(Fleet& fleet, SearchState& state, const Budget& budget, const Observer& observer = {});

}  // namespace peaceable
