// What a process may use of its machine, and how the ranks on one machine share that.
#pragma once

#include <optional>

#include "host/engine/workers/cores.hpp"
#include "peaceable/requests/hardware.hpp"

namespace peaceable {

struct RankResources {
  std::vector<std::string> cores;
  std::vector<std::string> gpus;  // by UUID, as ranks may number them differently
  Quota quota;
};

// This process's cores, and the GPUs that it can see and that the hardware options allow.
RankResources resources_for(const Hardware& hardware);

// Of the cores that several ranks may use, each goes to one of them. A rank always gets a thread.
int threads_for(const std::vector<RankResources>& all_ranks, size_t own);
// GPUs are shared out as cores are. A rank that is left with no GPU of its own shares one.
std::vector<std::string> gpus_for(const std::vector<RankResources>& all_ranks, size_t own);
// A warning, if this rank shares a MIG instance.
std::optional<std::string> sharing_warning(const std::vector<RankResources>& all_ranks, size_t own);

}  // namespace peaceable
