#include "host/engine/store/status.hpp"

#include <fmt/format.h>

#include "host/cli/board_report.hpp"
#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/proof_options.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

struct StatusOptions {
  std::string store;
  bool json = false;
};

// A proof has a search's members too, so that one loop can read both.
Json status_json(const JobStatus& status) {
  const auto& [restarts, seconds, found] = status.search;
  Json json = board_json(status.board);
  json["search"] = status.name;
  json["running"] = status.running;
  json["restarts"] = restarts;
  json["seconds"] = status.proof ? status.proof->seconds : seconds;
  json.update(finding_json(found));
  json["first_seconds"] = found.first_seconds ? Json(*found.first_seconds) : Json();
  json["proof"] = status.is_proof();
  if (!status.is_proof()) return json;
  json["refuted"] = status.refuted;
  json["done"] = status.proof ? status.proof->done : 0;
  json["seconds_left"] =
      status.proof && status.proof->seconds_left ? Json(*status.proof->seconds_left) : Json();
  return json;
}

std::string status_line(const JobStatus& status) {
  const char* const state = status.running ? "running" : "not running";
  if (const std::optional<proof::SavedProof>& saved = status.proof) {
    const std::string task =
        task_text(saved->question.first_only ? "ruling out" : "counting the boards of", saved->question);
    if (status.refuted) return fmt::format("{}: refuted by the store's board", task);
    if (saved->done >= 1 && !status.running) return fmt::format("{}: finished", task);
    return fmt::format("{}: {}, {:.1f}% done{}", task, state, 100 * saved->done,
                       time_left_text(saved->seconds_left.value_or(HUGE_VAL)));
  }
  if (status.is_proof()) return fmt::format("a proof on {}: running, 0.0% done", board_name(status.board));
  const auto& [restarts, seconds, found] = status.search;
  return fmt::format("{}, {}: {}, {} restarts in {}\n  {}", board_name(status.board), escaped(status.name),
                     state, restarts, format_duration(seconds), finding_text(found));
}

int run_status(const StatusOptions& options) {
  int status = kDone;
  const std::vector<JobStatus> jobs = store_status(options.store, [&](const std::string& warning) {
    warn(warning);
    status = kCheckFailed;
  });
  if (jobs.empty()) warn(fmt::format("{} has no searches or proofs", options.store));
  Json list = Json::array();
  std::string text;
  for (const JobStatus& job : jobs) {
    list.push_back(status_json(job));
    text += status_line(job) + "\n";
  }
  print(options.json ? json_text(list, 1) + "\n" : text);
  return status;
}

}  // namespace

Command status_command() {
  Command command("status", "Show a store's searches and proofs, and how far each has got", {"results"});
  StatusOptions& options = command.runs(run_status);
  command.source("DIR", "", options.store, "The store").required();
  command.json(options.json);
  return command;
}

}  // namespace peaceable
