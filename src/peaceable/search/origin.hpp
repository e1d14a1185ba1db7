// Origins: what it takes to make a board again.
#pragma once

#include <string>

#include "peaceable/board/certificate.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable {

// The origin of a restart's board. Of the job's starts it keeps the one that this restart took.
std::string restart_origin(const Job& job, uint64_t restart, const std::string& how);

// Gives the best board of a restart.
using RunRestart = std::function<Colouring(const Job& job, uint64_t restart)>;
Colouring reference_restart(const Job& job, uint64_t restart);

// Makes a board again from its origin. Throws InputError if the origin does not say how.
Colouring replay(const Certificate& certificate, const RunRestart& run = reference_restart);

}  // namespace peaceable
