#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/records_folder.hpp"
#include "host/engine/store/store.hpp"
#include "host/web/server.hpp"

namespace peaceable {
namespace {

int run_serve(const PageSettings& given) {
  PageSettings settings = given;
  if (settings.store.empty()) settings.store = installed_records();
  require_store(settings.store);
  catch_stop_signals();
  serve_page(
      settings, [](const std::string& address) { print("Serving " + address + "\n"); },
      [] { return stop_signal() != 0; });
  return unless_stopped(kDone);
}

}  // namespace

Command serve_command() {
  Command command("serve", "Serve the web page on this machine's loopback", {"", "results --port 8000"});
  PageSettings& settings = command.runs(run_serve);
  settings.warn = warn;
  command.source("DIR", "", settings.store, "The store to show (the installed records)");
  command.number("--port", settings.port, 0, 65535, "The port; 0 takes a free one (8080)");
  command.flag("--no-token", settings.no_token, "Let in every user of this machine");
  command.hardware(settings.hardware);
  return command;
}

}  // namespace peaceable
