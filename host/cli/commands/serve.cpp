#include "host/cli/commands.hpp"
#include "host/cli/console.hpp"
#include "host/web/server.hpp"

namespace peaceable {
namespace {

int run_serve(const PageSettings& settings) {
  if (!settings.store.empty() && !std::filesystem::is_directory(settings.store))
    throw InputError(settings.store + " is not a store: no such folder");
  catch_stop_signals();
  serve_page(
      settings, [](const std::string& address) { print("Serving " + address + "\n"); },
      [] { return stop_signal() != 0; });
  return unless_stopped(kDone);
}

}  // namespace

Command serve_command() {
  Command command("serve", "Serve the web page on this machine's loopback");
  PageSettings& settings = command.runs(run_serve);
  settings.warn = warn;
  command.text("DIR", "", settings.store, "The store to show");
  command.number("--port", settings.port, 0, 65535, "The port; 0 takes a free one (8080)");
  command.hardware(settings.hardware);
  return command;
}

}  // namespace peaceable
