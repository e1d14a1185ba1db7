#include "host/engine/workers/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <thread>

namespace peaceable {
namespace {

// Version 2 has one file for the time and its period, and version 1 two. "max" and −1 are no limit.
double quota_in(const std::filesystem::path& group) {
  double time = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> time >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> time;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? time / period : Quota().cores;
}

}  // namespace

Quota cpu_quota(const std::filesystem::path& root) {
  Quota tightest;
  std::ifstream groups(root / "proc/self/cgroup");
  // Lines such as "0::/job" and "4:cpu,cpuacct:/job".
  for (std::string number, controllers, name; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, name);) {
    if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos) continue;
    const std::filesystem::path mount = root / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
    for (std::filesystem::path group = std::filesystem::path(name).relative_path();;
         group = group.parent_path()) {
      if (const double cores = quota_in(mount / group); cores < tightest.cores)
        tightest = {("/" / group).string(), cores};
      if (group.empty()) break;
    }
  }
  return tightest;
}

std::vector<std::string> allowed_cores() {
  std::vector<std::string> names;
  cpu_set_t allowed;
  const bool known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  const int cores = known ? CPU_SETSIZE : static_cast<int>(std::thread::hardware_concurrency());
  for (int core = 0; core < cores; ++core) {
    if (!known || CPU_ISSET(core, &allowed)) names.push_back(std::to_string(core));
  }
  return names;
}

int threads_within(size_t cores, double quota) {
  return std::max(1, static_cast<int>(std::min(std::round(quota), static_cast<double>(cores))));
}

}  // namespace peaceable
