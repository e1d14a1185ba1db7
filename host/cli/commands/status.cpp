#include "host/engine/store/status.hpp"

#include <fmt/format.h>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/board_report.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/read/text.hpp"

namespace peaceable {
namespace {

struct StatusOptions {
  std::string store;
  bool json = false;
};

Json status_json(const SearchStatus& status) {
  const auto& [restarts, seconds, found] = status.saved;
  Json json = {{"board", kind_name(status.board.kind)},
               {"n", status.board.n},
               {"search", status.search},
               {"running", status.running},
               {"restarts", restarts},
               {"seconds", seconds}};
  json.update(finding_json(found));
  json["first_seconds"] = found.first_seconds ? Json(*found.first_seconds) : Json();
  return json;
}

std::string status_line(const SearchStatus& status) {
  const auto& [restarts, seconds, found] = status.saved;
  return printable(fmt::format("{}, {}: {}, {} restarts in {}; {}", board_name(status.board), status.search,
                               status.running ? "running" : "not running", restarts, format_duration(seconds),
                               finding_text(found)));
}

int run_status(const StatusOptions& options) {
  int status = kDone;
  const std::vector<SearchStatus> searches = store_status(options.store, [&](const std::string& warning) {
    warn(warning);
    status = kCheckFailed;
  });
  if (searches.empty()) warn(options.store + " has no searches");
  Json list = Json::array();
  std::string text;
  for (const SearchStatus& search : searches) {
    list.push_back(status_json(search));
    text += status_line(search) + "\n";
  }
  print(options.json ? json_text(list, 1) + "\n" : text);
  return status;
}

}  // namespace

Command status_command() {
  Command command("status", "Show a store's searches: their effort, and how often they reached their best",
                  {"results"});
  StatusOptions& options = command.runs(run_status);
  command.text("DIR", "", options.store, "The store").required();
  command.json(options.json);
  return command;
}

}  // namespace peaceable
