// The grid's ceiling on the pool: a piece of work is one effort on a leaf of its tree.
#pragma once

#include "host/engine/workers/workers.hpp"
#include "peaceable/requests/bound.hpp"

namespace peaceable {

BoundResult run_grid_bins(Workers& workers, const BoundRequest& request, const BoundListener& listener,
                          const Warn& warn);

std::unique_ptr<TaskRunner> make_leaf_runner();

}  // namespace peaceable
