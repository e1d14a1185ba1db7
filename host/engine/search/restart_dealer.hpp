// Deals a search's restarts to the pool in batches, and checks what comes back.
#pragma once

#include <functional>

#include "host/engine/workers/fleet.hpp"
#include "peaceable/requests/search.hpp"

namespace peaceable {

// What a run tells, on the caller's thread. It fills in the parts of Progress that concern one board.
struct Observer : Listener {
  Warn warn = [](const std::string&) {};
  // Every few seconds and at the end, after on_best: the restarts done, and the saved state.
  std::function<void(uint64_t, const std::string&)> on_checkpoint;
};

// Unless it is stopped, the search has a board afterwards, even if that takes longer than the budget.
// Returns whether the budget was met. Throws FaultError when no device is left.
bool run_search(Fleet& fleet, SearchState& state, const Budget& budget, const Observer& observer = {});

}  // namespace peaceable
