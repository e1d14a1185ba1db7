// The upper bounds, by name. A build without their libraries throws FaultError.
#pragma once

#include "host/engine/workers/workers.hpp"
#include "peaceable/requests/bound.hpp"

namespace peaceable {

BoundResult run_bound(Workers& workers, const BoundRequest& request, const BoundListener& listener,
                      const Warn& warn);

std::unique_ptr<TaskRunner> make_bound_runner();

}  // namespace peaceable
