// The cores that this process may use.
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

// The tightest among this process's control groups. `root` is "/", except in tests.
Quota cpu_quota(const std::filesystem::path& root);

// The numbers of the cores that this process may run on.
std::vector<std::string> allowed_cores();

// How many threads suit these cores and this quota: at least 1.
int threads_within(size_t cores, double quota);
inline int usable_cores() { return threads_within(allowed_cores().size(), cpu_quota("/").cores); }

}  // namespace peaceable
