// Searches the sizes of a request.
#pragma once

#include "host/engine/workers/workers.hpp"
#include "peaceable/requests/search.hpp"

namespace peaceable {

// Throws InputError, so that a bad request need not wait for devices to open.
void require_sensible(const Request& request);

// `threads` is as for Divisors.
std::vector<Result> run_sweep(Workers& workers, int threads, Request request, const Listener& listener,
                              const Warn& warn);

}  // namespace peaceable
