// What a process may use of its machine, and how the ranks on one machine share that.
#pragma once

#include <filesystem>
#include <limits>
#include <string>
#include <vector>

namespace peaceable {

struct Quota {
  std::string group;  // the control group that sets it
  double cores = std::numeric_limits<double>::max();
};

struct Seat {
  std::vector<std::string> cores;
  std::vector<std::string> gpus;  // by UUID, as ranks may number them differently
  Quota quota;
};

// All but its GPUs.
Seat own_seat();
// The tightest among this process's control groups. `root` is "/", except in tests.
Quota cpu_quota(const std::filesystem::path& root);

// Of the cores that several ranks may use, each goes to one of them. A rank always gets a thread.
int threads_for(const std::vector<Seat>& seats, size_t own);
// Likewise; a rank that is left with no GPU of its own shares one.
std::vector<std::string> gpus_for(const std::vector<Seat>& seats, size_t own);

inline int usable_cores() { return threads_for({own_seat()}, 0); }

}  // namespace peaceable
