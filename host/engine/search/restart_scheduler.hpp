// Schedules the restarts of searches on the pool, in batches.
#pragma once

#include "host/engine/search/running_search.hpp"
#include "host/engine/workers/workers.hpp"

namespace peaceable {

// Searches that may overlap. The earlier ones get most of the work.
struct SearchList {
  size_t count;
  size_t at_once;
  // Both are called in order, on the caller's thread, while the workers are busy with other searches.
  std::function<Search(size_t)> begin;
  std::function<void(size_t, bool met_budget)> end;
};

// A search has too few restarts open in its early rounds to fill a GPU, though enough for a CPU.
size_t searches_at_once(const Workers& workers);

// Unless it is stopped, each search has a board afterwards, even if that takes longer than its budget. A stop
// ends those that have begun. Throws FaultError when no device is left.
void run_searches(Workers& workers, const SearchList& list, const Cancelled& stopped, const Warn& warn);

// Runs one search in that way. Returns whether the budget was met.
bool run_search(Workers& workers, SearchState& state, const Budget& budget, const Observer& observer = {});

}  // namespace peaceable
