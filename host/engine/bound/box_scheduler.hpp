// Deals the boxes of the odd torus's window to the pool.
#pragma once

#include "host/engine/bound/bounds.hpp"

namespace peaceable {

BoundResult run_window(Fleet& fleet, const BoundRequest& request, const BoundListener& listener,
                       const Warn& warn);

std::unique_ptr<Errands> make_box_errands();

}  // namespace peaceable
