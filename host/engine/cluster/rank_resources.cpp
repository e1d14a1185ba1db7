#include "host/engine/cluster/rank_resources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "host/engine/workers/workers.hpp"
#include "peaceable/board/errors.hpp"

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

}  // namespace

Seat seat_for(const Hardware& hardware) {
  Seat seat = {allowed_cores(), {}, cpu_quota("/")};
  if (hardware.backend != "auto" && hardware.backend != "cuda") return seat;
  try {
    for (const Gpu& gpu : choose_gpus(visible_gpus(), {hardware})) seat.gpus.push_back(gpu.uuid);
  } catch (const FaultError&) {
    return seat;  // open_fleet will say why
  }
  return seat;
}

int threads_for(const std::vector<Seat>& seats, size_t own) {
  const Quota& quota = seats[own].quota;
  const auto sharing =
      std::ranges::count_if(seats, [&](const Seat& seat) { return seat.quota.group == quota.group; });
  return threads_within(deal(seats, own, &Seat::cores).size(), quota.cores / static_cast<double>(sharing));
}

std::optional<std::string> crowding_of(const std::vector<Seat>& seats, size_t own) {
  for (const std::string& gpu : gpus_for(seats, own)) {
    int ranks = 0;
    for (size_t rank = 0; rank < seats.size(); ++rank)
      ranks += std::ranges::count(gpus_for(seats, rank), gpu) > 0;
    if (ranks > 1 && gpu.starts_with(kMigMark))
      return fmt::format(
          "{} ranks share one MIG instance, as CUDA shows a process only the first that it is given. Name "
          "another "
          "in each rank's CUDA_VISIBLE_DEVICES, as srun --gpus-per-task=1 does",
          ranks);
  }
  return std::nullopt;
}

std::vector<std::string> gpus_for(const std::vector<Seat>& seats, size_t own) {
  return deal(seats, own, &Seat::gpus);
}

}  // namespace peaceable
