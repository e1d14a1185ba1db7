#include "host/engine/cluster/rank_resources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "host/engine/workers/workers.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

// The items with the fewest users are assigned first, each to the user that has the fewest so far.
std::vector<std::string> share_out(const std::vector<RankResources>& all_ranks, size_t own,
                                   std::vector<std::string> RankResources::*items) {
  std::map<std::string, std::vector<size_t>> users;
  for (size_t rank = 0; rank < all_ranks.size(); ++rank) {
    for (const std::string& item : all_ranks[rank].*items) users[item].push_back(rank);
  }
  std::vector<std::pair<std::string, std::vector<size_t>>> order(users.begin(), users.end());
  std::ranges::stable_sort(order, {}, [](const auto& entry) { return entry.second.size(); });
  std::vector<std::vector<std::string>> shares(all_ranks.size());
  for (const auto& [item, ranks] : order)
    shares[std::ranges::min(ranks, {}, [&](size_t rank) { return shares[rank].size(); })].push_back(item);
  const std::vector<std::string>& wanted = all_ranks[own].*items;
  if (shares[own].empty() && !wanted.empty()) return {wanted[own % wanted.size()]};
  return shares[own];
}

}  // namespace

RankResources resources_for(const Hardware& hardware) {
  RankResources resources = {allowed_cores(), {}, cpu_quota("/")};
  if (hardware.backend != "auto" && hardware.backend != "cuda") return resources;
  try {
    for (const Gpu& gpu : choose_gpus(visible_gpus(), {hardware})) resources.gpus.push_back(gpu.uuid);
  } catch (const FaultError&) {
    return resources;  // open_workers will say why
  }
  return resources;
}

int threads_for(const std::vector<RankResources>& all_ranks, size_t own) {
  const Quota& quota = all_ranks[own].quota;
  const auto sharing = std::ranges::count_if(
      all_ranks, [&](const RankResources& resources) { return resources.quota.group == quota.group; });
  return threads_within(share_out(all_ranks, own, &RankResources::cores).size(),
                        quota.cores / static_cast<double>(sharing));
}

std::optional<std::string> sharing_warning(const std::vector<RankResources>& all_ranks, size_t own) {
  for (const std::string& gpu : gpus_for(all_ranks, own)) {
    int ranks = 0;
    for (size_t rank = 0; rank < all_ranks.size(); ++rank)
      ranks += std::ranges::count(gpus_for(all_ranks, rank), gpu) > 0;
    if (ranks > 1 && gpu.starts_with(kMigMark))
      return fmt::format(
          "{} ranks share one MIG instance, as CUDA shows a process only the first that it is given. Name "
          "another "
          "in each rank's CUDA_VISIBLE_DEVICES, as srun --gpus-per-task=1 does",
          ranks);
  }
  return std::nullopt;
}

std::vector<std::string> gpus_for(const std::vector<RankResources>& all_ranks, size_t own) {
  return share_out(all_ranks, own, &RankResources::gpus);
}

}  // namespace peaceable
