#include "host/engine/cluster/seat.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <thread>

namespace peaceable {
namespace {

// The items with the fewest takers are dealt first, each to the taker that has the fewest so far.
std::vector<std::string> deal(const std::vector<Seat>& seats, size_t own,
                              std::vector<std::string> Seat::*items) {
  std::map<std::string, std::vector<size_t>> takers;
  for (size_t rank = 0; rank < seats.size(); ++rank) {
    for (const std::string& item : seats[rank].*items) takers[item].push_back(rank);
  }
  std::vector<std::pair<std::string, std::vector<size_t>>> order(takers.begin(), takers.end());
  std::ranges::stable_sort(order, {}, [](const auto& entry) { return entry.second.size(); });
  std::vector<std::vector<std::string>> hands(seats.size());
  for (const auto& [item, ranks] : order)
    hands[std::ranges::min(ranks, {}, [&](size_t rank) { return hands[rank].size(); })].push_back(item);
  const std::vector<std::string>& wanted = seats[own].*items;
  if (hands[own].empty() && !wanted.empty()) return {wanted[own % wanted.size()]};
  return hands[own];
}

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

Seat own_seat() {
  Seat seat = {{}, {}, cpu_quota("/")};
  cpu_set_t allowed;
  const bool known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  const int cores = known ? CPU_SETSIZE : static_cast<int>(std::thread::hardware_concurrency());
  for (int core = 0; core < cores; ++core) {
    if (!known || CPU_ISSET(core, &allowed)) seat.cores.push_back(std::to_string(core));
  }
  return seat;
}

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
        tightest = {"/" + group.string(), cores};
      if (group.empty()) break;
    }
  }
  return tightest;
}

int threads_for(const std::vector<Seat>& seats, size_t own) {
  const Quota& quota = seats[own].quota;
  const auto sharing =
      std::ranges::count_if(seats, [&](const Seat& seat) { return seat.quota.group == quota.group; });
  const double allowed = std::round(quota.cores / static_cast<double>(sharing));
  return std::max(
      1, static_cast<int>(std::min(allowed, static_cast<double>(deal(seats, own, &Seat::cores).size()))));
}

std::vector<std::string> gpus_for(const std::vector<Seat>& seats, size_t own) {
  return deal(seats, own, &Seat::gpus);
}

}  // namespace peaceable
