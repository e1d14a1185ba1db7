// The upper bounds, by name. A build without their libraries throws FaultError.
#pragma once

#include "host/engine/workers/workers.hpp"
#include "peaceable/requests/bound.hpp"

namespace peaceable {

BoundResult run_bound(Fleet& fleet, const BoundRequest& request, const BoundListener& listener,
                      const Warn& warn);

std::unique_ptr<Errands> make_bound_errands();

}  // namespace peaceable
