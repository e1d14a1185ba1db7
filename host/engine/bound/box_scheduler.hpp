// Schedules the boxes of the odd torus's window on the pool.
#pragma once

#include "host/engine/bound/bounds.hpp"

namespace peaceable {

BoundResult run_window(Workers& workers, const BoundRequest& request, const BoundListener& listener,
                       const Warn& warn);

std::unique_ptr<TaskRunner> make_box_runner();

}  // namespace peaceable
