#include "host/engine/cluster/cluster.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <thread>

#include "host/engine/cluster/remote_worker.hpp"
#include "host/engine/cluster/rank_resources.hpp"
#include "host/engine/workers/explain.hpp"

namespace peaceable {
namespace {

// Tag 0 carries a rank's list of workers and its warnings; tag i + 1 the requests to its worker i, and the
// replies.
constexpr int kGreetingTag = 0;

std::string seat_text(const Seat& seat) {
  return json_text({seat.cores, seat.gpus, seat.quota.group, seat.quota.cores});
}

Seat parse_seat(const std::string& text) {
  const Json json = parse_json(text);
  return {json.at(0), json.at(1), {json.at(2), json.at(3)}};
}

class MpiCluster final : public Cluster {
 public:
  MpiCluster(const Launcher& launcher, const FleetOptions& options)
      : office_(launcher, seat_text(seat_for(options))), options_(options) {
    std::vector<Seat> seats;
    for (const std::string& greeting : office_.greetings()) seats.push_back(parse_seat(greeting));
    if (options_.threads == 0) options_.threads = threads_for(seats, office_.local_rank());
    options_.dealt_gpus = gpus_for(seats, office_.local_rank());
    crowding_ = crowding_of(seats, office_.local_rank());
  }
  MpiCluster(const MpiCluster&) = delete;
  MpiCluster& operator=(const MpiCluster&) = delete;

  ~MpiCluster() override {
    for (const Channel& channel : channels_) channel.office->send(channel.address, R"("quit")");
  }

  bool is_leader() const override { return office_.rank() == 0; }

  Fleet gather_fleet(const Warn& warn) override {
    std::vector<std::string> own_warnings;
    Fleet own = open_own_fleet(own_warnings);
    std::map<std::string, std::vector<int>> ranks_by_warning;
    for (const std::string& warning : own_warnings) ranks_by_warning[warning].push_back(0);
    Fleet fleet;
    for (int rank = 1; rank < office_.size(); ++rank) {
      const std::optional<Json> greeting = Channel{&office_, {rank, kGreetingTag}}.receive(patience());
      if (!greeting) continue;
      for (const Json& warning : greeting->at("warnings")) ranks_by_warning[warning].push_back(rank);
      int tag = kGreetingTag;
      for (const Json& worker : greeting->at("workers")) {
        channels_.push_back({&office_, {rank, ++tag}});
        fleet.push_back(
            make_remote_worker(channels_.back(), worker.at("backend"),
                               fmt::format("rank {}, {}", rank, worker.at("device").get<std::string>())));
      }
    }
    for (Worker& worker : own) fleet.emplace_back(std::move(worker)).device.insert(0, "rank 0, ");
    for (const auto& [warning, ranks] : ranks_by_warning)
      warn(fmt::format("rank{} {}: {}", ranks.size() > 1 ? "s" : "", fmt::join(ranks, ", "), warning));
    if (fleet.empty()) throw FaultError("no rank has a working device");
    return fleet;
  }

  void serve() override {
    std::vector<std::string> warnings;
    Fleet fleet = open_own_fleet(warnings);
    Json workers = Json::array();
    std::vector<std::jthread> threads;
    try {
      for (Worker& worker : fleet) {
        const Channel channel = {&office_, {0, kGreetingTag + 1 + static_cast<int>(threads.size())}};
        threads.emplace_back(serve_worker, std::ref(worker), channel);
        workers.push_back({{"backend", worker.backend->name()}, {"device", worker.device}});
      }
    } catch (const std::system_error& error) {
      warnings.push_back(
          fmt::format("only {} of {} workers: {}", threads.size(), fleet.size(), explain(error)));
    }
    Channel{&office_, {0, kGreetingTag}}.send({{"workers", workers}, {"warnings", warnings}});
  }

 private:
  Fleet open_own_fleet(std::vector<std::string>& warnings) const {
    if (crowding_) warnings.push_back(*crowding_);
    try {
      return open_fleet(options_, [&](const std::string& warning) { warnings.push_back(warning); });
    } catch (const std::exception& error) {
      warnings.push_back("no workers: " + explain(error));
      return {};
    }
  }

  PostOffice office_;
  FleetOptions options_;
  std::optional<std::string> crowding_;
  std::vector<Channel> channels_;
};

}  // namespace

std::unique_ptr<Cluster> join_cluster(const FleetOptions& options) {
  const std::optional<Launcher> launcher = find_launcher();
  return launcher ? std::make_unique<MpiCluster>(*launcher, options) : nullptr;
}

}  // namespace peaceable
