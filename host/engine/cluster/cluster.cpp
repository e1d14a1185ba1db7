#include "host/engine/cluster/cluster.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <thread>

#include "host/engine/cluster/rank_resources.hpp"
#include "host/engine/cluster/remote_worker.hpp"
#include "host/engine/workers/explain.hpp"

namespace peaceable {
namespace {

// Tag 0 carries a rank's list of workers and its warnings; tag i + 1 the requests to its worker i, and the
// replies.
constexpr int kAnnouncementTag = 0;

std::string resources_text(const RankResources& resources) {
  return json_text({resources.cores, resources.gpus, resources.quota.group, resources.quota.cores});
}

RankResources parse_resources(const std::string& text) {
  const Json json = parse_json(text);
  return {json.at(0), json.at(1), {json.at(2), json.at(3)}};
}

class MpiCluster final : public Cluster {
 public:
  MpiCluster(const Launcher& launcher, const WorkerOptions& options)
      : transport_(launcher, resources_text(resources_for(options))), options_(options) {
    std::vector<RankResources> all_ranks;
    for (const std::string& announcement : transport_.announcements())
      all_ranks.push_back(parse_resources(announcement));
    if (options_.threads == 0) options_.threads = threads_for(all_ranks, transport_.local_rank());
    options_.assigned_gpus = gpus_for(all_ranks, transport_.local_rank());
    sharing_warning_ = sharing_warning(all_ranks, transport_.local_rank());
  }
  MpiCluster(const MpiCluster&) = delete;
  MpiCluster& operator=(const MpiCluster&) = delete;

  ~MpiCluster() override {
    for (const Channel& channel : channels_) channel.transport->send(channel.address, R"("quit")");
  }

  bool is_leader() const override { return transport_.rank() == 0; }

  Workers gather_workers(const Warn& warn) override {
    std::vector<std::string> own_warnings;
    Workers own = open_own_workers(own_warnings);
    std::map<std::string, std::vector<int>> ranks_by_warning;
    for (const std::string& warning : own_warnings) ranks_by_warning[warning].push_back(0);
    Workers workers;
    for (int rank = 1; rank < transport_.size(); ++rank) {
      const std::optional<Json> announcement =
          Channel{&transport_, {rank, kAnnouncementTag}}.receive(shutdown_timeout());
      if (!announcement) continue;
      for (const Json& warning : announcement->at("warnings")) ranks_by_warning[warning].push_back(rank);
      int tag = kAnnouncementTag;
      for (const Json& worker : announcement->at("workers")) {
        channels_.push_back({&transport_, {rank, ++tag}});
        workers.push_back(
            make_remote_worker(channels_.back(), worker.at("backend"),
                               fmt::format("rank {}, {}", rank, worker.at("device").get<std::string>())));
      }
    }
    for (Worker& worker : own) workers.emplace_back(std::move(worker)).device.insert(0, "rank 0, ");
    for (const auto& [warning, ranks] : ranks_by_warning)
      warn(fmt::format("rank{} {}: {}", ranks.size() > 1 ? "s" : "", fmt::join(ranks, ", "), warning));
    if (workers.empty()) throw FaultError("no rank has a working device");
    return workers;
  }

  void serve() override {
    std::vector<std::string> warnings;
    Workers workers = open_own_workers(warnings);
    Json list = Json::array();
    std::vector<std::jthread> threads;
    try {
      for (Worker& worker : workers) {
        const Channel channel = {&transport_, {0, kAnnouncementTag + 1 + static_cast<int>(threads.size())}};
        threads.emplace_back(serve_worker, std::ref(worker), channel);
        list.push_back({{"backend", worker.backend->name()}, {"device", worker.device}});
      }
    } catch (const std::system_error& error) {
      warnings.push_back(
          fmt::format("only {} of {} workers: {}", threads.size(), workers.size(), explain(error)));
    }
    Channel{&transport_, {0, kAnnouncementTag}}.send({{"workers", list}, {"warnings", warnings}});
  }

 private:
  Workers open_own_workers(std::vector<std::string>& warnings) const {
    if (sharing_warning_) warnings.push_back(*sharing_warning_);
    try {
      return open_workers(options_, [&](const std::string& warning) { warnings.push_back(warning); });
    } catch (const std::exception& error) {
      warnings.push_back("no workers: " + explain(error));
      return {};
    }
  }

  MpiTransport transport_;
  WorkerOptions options_;
  std::optional<std::string> sharing_warning_;
  std::vector<Channel> channels_;
};

}  // namespace

std::unique_ptr<Cluster> join_cluster(const WorkerOptions& options) {
  const std::optional<Launcher> launcher = find_launcher();
  return launcher ? std::make_unique<MpiCluster>(*launcher, options) : nullptr;
}

}  // namespace peaceable
