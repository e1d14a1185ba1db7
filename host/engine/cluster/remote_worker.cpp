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

  Json call(const Json& request, const Cancelled& cancelled) {
    if (lost_) return Json::object();
    channel_.send(request);
    const Cancelled out_of_patience = patience();
    bool told = false;
    const std::optional<Json> reply = channel_.receive([&] {
      if (!told && cancelled()) {
        channel_.send("cancel");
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

 private:
  Channel channel_;
  std::string name_;
  std::optional<Job> job_;  // a task that names no job has that of the task before
  bool lost_ = false;
};

class RemoteErrands final : public Errands {
 public:
  explicit RemoteErrands(RemoteBackend& line) : line_(line) {}

  Json run(const Json& errand, const Cancelled& cancelled) override {
    return line_.call({{"errand", errand}}, cancelled)["answer"];
  }

 private:
  RemoteBackend& line_;
};

}  // namespace

std::optional<Json> Channel::receive(const Cancelled& abandon) const {
  const std::optional<std::string> text = office->receive(address, abandon);
  return text ? std::optional(Json::parse(*text)) : std::nullopt;
}

Cancelled patience() {
  return [since = std::optional<Stopwatch>()]() mutable {
    if (stop_signal() != 0 && !since) since.emplace();
    return since && since->seconds() > 0.5;
  };
}

Worker make_remote_worker(Channel channel, std::string backend, std::string device) {
  auto line = std::make_unique<RemoteBackend>(channel, std::move(backend));
  auto errands = std::make_unique<RemoteErrands>(*line);
  return {std::move(line), std::move(device), std::move(errands)};
}

void serve_worker(Worker& worker, Channel channel) {
  Backend& backend = *worker.backend;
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
      } else if (request->contains("errand")) {
        reply["answer"] = worker.errands->run(request->at("errand"), cancelled);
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
