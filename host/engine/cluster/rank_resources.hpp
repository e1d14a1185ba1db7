// What a process may use of its machine, and how the ranks on one machine share that.
#pragma once

#include <optional>

#include "host/engine/workers/cores.hpp"
#include "peaceable/requests/hardware.hpp"

namespace peaceable {

struct Seat {
  std::vector<std::string> cores;
  std::vector<std::string> gpus;  // by UUID, as ranks may number them differently
  Quota quota;
};

// With the GPUs that this process can see and that the hardware options allow.
Seat seat_for(const Hardware& hardware);

// Of the cores that several ranks may use, each goes to one of them. A rank always gets a thread.
int threads_for(const std::vector<Seat>& seats, size_t own);
// Likewise; a rank that is left with no GPU of its own shares one.
std::vector<std::string> gpus_for(const std::vector<Seat>& seats, size_t own);
// A warning, if this rank shares a MIG instance.
std::optional<std::string> crowding_of(const std::vector<Seat>& seats, size_t own);

}  // namespace peaceable
