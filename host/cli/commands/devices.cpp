#include <fmt/format.h>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {
namespace {

struct DevicesOptions {
  bool json = false;
};

int run_devices(const DevicesOptions& options) {
  Json list = Json::array();
  std::string text;
  for (const auto& [backend, name, available, detail] : list_devices()) {
    list.push_back({{"backend", backend}, {"name", name}, {"available", available}, {"detail", detail}});
    text += fmt::format("{:<16}{}{}\n", name, available ? "" : "not available: ", detail);
  }
  print(options.json ? json_text(list, 1) + "\n" : text);
  return kDone;
}

}  // namespace

Command devices_command() {
  Command command("devices", "List the back ends and GPUs", {""});
  DevicesOptions& options = command.runs(run_devices);
  command.json(options.json);
  return command;
}

}  // namespace peaceable
