#include "host/engine/cluster/remote_worker.hpp"

#include <deque>

#include "host/engine/workers/explain.hpp"
#include "host/engine/workers/signals.hpp"
#include "host/engine/workers/stopwatch.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

class RemoteBackend final : public Backend {
 public:
  RemoteBackend(Channel channel, std::string name) : channel_(channel), name_(std::move(name)) {}

  std::string name() const override { return name_; }

  BatchSizes batch_sizes(Board board, Method method) override {
    const Json reply =
        call({{"board", whole_board_json(board)}, {"batch_sizes", make_job(board, method, 1)}}, never);
    if (!reply.contains("batch_sizes")) return {};
    const Json& batch_sizes = reply["batch_sizes"];
    return {batch_sizes.at(0), batch_sizes.at(1), batch_sizes.at(2), batch_sizes.at(3)};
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

  Json call(const Json& request, const Cancelled& cancelled) {
    if (lost_) return Json::object();
    channel_.send(request);
    const Cancelled timed_out = shutdown_timeout();
    bool told = false;
    const std::optional<Json> reply = channel_.receive([&] {
      if (!told && cancelled()) {
        channel_.send("cancel");
        told = true;
      }
      return timed_out();
    });
    lost_ = !reply;
    if (lost_) return Json::object();
    if (reply->contains("signal")) request_stop(reply->at("signal"));
    if (reply->contains("fault")) throw FaultError(reply->at("fault").get<std::string>());
    return *reply;
  }

 private:
  Channel channel_;
  std::string name_;
  std::optional<Job> job_;  // a task that names no job has that of the task before
  bool lost_ = false;
};

class RemoteRunner final : public TaskRunner {
 public:
  explicit RemoteRunner(RemoteBackend& connection) : connection_(connection) {}

  Json run(const Json& task, const Cancelled& cancelled) override {
    return connection_.call({{"task", task}}, cancelled)["answer"];
  }

 private:
  RemoteBackend& connection_;
};

}  // namespace

std::optional<Json> Channel::receive(const Cancelled& abandon) const {
  const std::optional<std::string> text = transport->receive(address, abandon);
  return text ? std::optional(Json::parse(*text)) : std::nullopt;
}

Cancelled shutdown_timeout() {
  return [since = std::optional<Stopwatch>()]() mutable {
    if (stop_signal() != 0 && !since) since.emplace();
    return since && since->seconds() > 0.5;
  };
}

Worker make_remote_worker(Channel channel, std::string backend, std::string device) {
  auto connection = std::make_unique<RemoteBackend>(channel, std::move(backend));
  auto runner = std::make_unique<RemoteRunner>(*connection);
  return {std::move(connection), std::move(device), std::move(runner)};
}

void serve_worker(Worker& worker, Channel channel) {
  Backend& backend = *worker.backend;
  Job job;
  for (std::optional<Json> request; (request = channel.receive(shutdown_timeout())) && *request != "quit";) {
    if (*request == "cancel") continue;
    Json reply = Json::object();
    Stopwatch since_poll;
    const auto cancelled = [&] {
      if (since_poll.seconds() < 0.01) return false;
      since_poll = Stopwatch();
      return stop_signal() != 0 || channel.has_message();
    };
    try {
      if (request->contains("batch_sizes")) {
        board_from_json(request->at("board"));  // which tells this process of a user's own lines
        const Job kind = request->at("batch_sizes");
        const auto [grain, least, best, tasks] = backend.batch_sizes(kind.board, kind.method);
        reply["batch_sizes"] = {grain, least, best, tasks};
      } else if (request->contains("task")) {
        reply["answer"] = worker.runner->run(request->at("task"), cancelled);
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
      reply["fault"] = explain(error);
    }
    if (stop_signal() != 0) reply["signal"] = stop_signal();
    channel.send(reply);
  }
}

}  // namespace peaceable
