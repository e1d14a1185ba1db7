// Origins: what it takes to make a board again.
#pragma once

#include <string>

#include "peaceable/board/certificate.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable {

// The origin of a restart's board. Of the job's starts it keeps the one that this restart took.
std::string restart_origin(const Job& job, uint64_t restart, const std::string& how);

// Makes a board again from its origin, with the reference code. Throws InputError if the origin does not say
// how.
Colouring replay(const Certificate& certificate);

}  // namespace peaceable
