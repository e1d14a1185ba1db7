#include "host/engine/cluster.hpp"

#include <fmt/format.h>

#include <deque>
#include <thread>

#include "host/engine/mpi_channel.hpp"
#include "host/engine/signals.hpp"
#include "host/engine/stopwatch.hpp"
#include "peaceable/search/json.hpp"
#include "proof/ledger.hpp"

namespace peaceable {
namespace {

// Tag 0 carries a rank's list of workers; tag i + 1 the requests to its worker i, and the replies.
constexpr int kGreetingTag = 0;

// After a signal some rank may be dead, so nobody waits long for another.
Cancelled patience() {
  return [since = std::optional<Stopwatch>()]() mutable {
    if (stop_signal() != 0 && !since) since.emplace();
    return since && since->seconds() > 0.5;
  };
}

class RemoteBackend final : public Backend {
 public:
  RemoteBackend(Channel channel, std::string name) : channel_(channel), name_(std::move(name)) {}

  std::string name() const override { return name_; }

  Appetite appetite(Board board, Method method) override {
    const Json reply = call({{"appetite", make_job(board, method, 1)}}, never);
    if (!reply.contains("appetite")) return {};
    const Json& appetite = reply["appetite"];
    return {appetite.at(0), appetite.at(1), appetite.at(2), appetite.at(3)};
  }

  std::optional<std::vector<Tally>> run_tasks(std::span<const Task> tasks, Layout /*layout*/,
                                              const Cancelled& cancelled) override {
    Json list = Json::array();
    for (const auto& [job, range] : tasks) {
      Json& task = list.emplace_back(Json{{"range", range}});
      if (job_ != *job) task["job"] = job_.emplace(*job);
    }
    const Json reply = call({{"tasks", list}}, cancelled);
    if (!reply.contains("tallies")) return std::nullopt;
    return reply["tallies"].get<std::vector<Tally>>();
  }

  std::optional<proof::Findings> decide(const proof::Question& question, Range units, size_t stride,
                                        const Cancelled& cancelled) override {
    const Json reply = call({{"question", question}, {"units", units}, {"stride", stride}}, cancelled);
    return reply.contains("findings") ? std::optional(reply["findings"].get<proof::Findings>())
                                      : std::nullopt;
  }

 private:
  Json call(const Json& request, const Cancelled& cancelled) {
    if (lost_) return Json::object();
    channel_.send(request, patience());
    const Cancelled out_of_patience = patience();
    bool told = false;
    const std::optional<Json> reply = channel_.receive([&] {
      if (!told && cancelled()) {
        channel_.send("cancel", patience());
        told = true;
      }
      return out_of_patience();
    });
    lost_ = !reply;
    if (lost_) return Json::object();
    if (reply->contains("signal")) request_stop(reply->at("signal"));
    if (reply->contains("fault")) throw FaultError(reply->at("fault").get<std::string>());
    return *reply;
  }

  Channel channel_;
  std::string name_;
  std::optional<Job> job_;  // a task that names no job has that of the task before
  bool lost_ = false;
};

void serve_worker(Backend& backend, Channel channel) {
  Job job;
  for (std::optional<Json> request; (request = channel.receive(patience())) && *request != "quit";) {
    if (*request == "cancel") continue;
    Json reply = Json::object();
    Stopwatch since_poll;
    const auto cancelled = [&] {
      if (since_poll.seconds() < 0.01) return false;
      since_poll = Stopwatch();
      return stop_signal() != 0 || channel.has_message();
    };
    try {
      if (request->contains("appetite")) {
        const Job kind = request->at("appetite");
        const auto [grain, least, best, tasks] = backend.appetite(kind.board, kind.method);
        reply["appetite"] = {grain, least, best, tasks};
      } else if (request->contains("question")) {
        if (const auto findings = backend.decide(request->at("question"), request->at("units"),
                                                 request->at("stride"), cancelled))
          reply["findings"] = *findings;
      } else {
        std::deque<Job> jobs;
        std::vector<Task> tasks;
        for (const Json& task : request->at("tasks")) {
          if (task.contains("job")) job = task["job"];
          tasks.push_back({&jobs.emplace_back(job), task.at("range")});
        }
        if (const auto tallies = backend.run_tasks(tasks, Layout::kFastest, cancelled))
          reply["tallies"] = *tallies;
      }
    } catch (const std::exception& error) {
      reply["fault"] = error.what();
    }
    if (stop_signal() != 0) reply["signal"] = stop_signal();
    channel.send(reply, patience());
  }
}

class MpiCluster final : public Cluster {
 public:
  MpiCluster() : place_(start_mpi()) {}
  MpiCluster(const MpiCluster&) = delete;
  MpiCluster& operator=(const MpiCluster&) = delete;

  ~MpiCluster() override {
    for (const Channel channel : channels_) channel.send("quit", patience());
    // Finishing waits for every rank.
    if (stop_signal() == 0) finish_mpi();
  }

  bool is_leader() const override { return place_.rank == 0; }

  Fleet gather_fleet(const Hardware& hardware, const Warn& warn) override {
    Fleet fleet;
    for (int rank = 1; rank < place_.size; ++rank) {
      const Json greeting = Channel{rank, kGreetingTag}.receive(patience()).value_or(Json::array());
      if (greeting.is_string()) {
        warn(fmt::format("rank {} takes no part: {}", rank, greeting.get<std::string>()));
        continue;
      }
      int tag = kGreetingTag;
      for (const Json& worker : greeting) {
        channels_.push_back({rank, ++tag});
        fleet.push_back({std::make_unique<RemoteBackend>(channels_.back(), worker.at("backend")),
                         fmt::format("rank {}, {}", rank, worker.at("device").get<std::string>())});
      }
    }
    try {
      for (Worker& worker : open_local_fleet(hardware, warn))
        fleet.push_back({std::move(worker.backend), "rank 0, " + worker.device});
    } catch (const FaultError& error) {
      if (fleet.empty()) throw;
      warn(fmt::format("rank 0 only directs: {}", error.what()));
    }
    return fleet;
  }

  void serve(const Hardware& hardware, const Warn& warn) override {
    Fleet fleet;
    Json greeting = Json::array();
    try {
      fleet = open_local_fleet(hardware, warn);
    } catch (const std::exception& error) {
      greeting = error.what();
    }
    for (const Worker& worker : fleet)
      greeting.push_back({{"backend", worker.backend->name()}, {"device", worker.device}});
    Channel{0, kGreetingTag}.send(greeting, patience());
    std::vector<std::jthread> threads;
    threads.reserve(fleet.size());
    int tag = kGreetingTag;
    for (Worker& worker : fleet)
      threads.emplace_back(serve_worker, std::ref(*worker.backend), Channel{0, ++tag});
  }

 private:
  Fleet open_local_fleet(const Hardware& hardware, const Warn& warn) const {
    return open_fleet({hardware, place_.local_rank, place_.local_size}, warn);
  }

  MpiPlace place_;
  std::vector<Channel> channels_;
};

}  // namespace

std::unique_ptr<Cluster> join_cluster() {
  const char* ranks = std::getenv("OMPI_COMM_WORLD_SIZE");
  if (ranks == nullptr && std::getenv("PMIX_RANK") != nullptr) ranks = std::getenv("SLURM_STEP_NUM_TASKS");
  if (ranks == nullptr || std::string_view(ranks) == "1") return nullptr;
  return std::make_unique<MpiCluster>();
}

}  // namespace peaceable
