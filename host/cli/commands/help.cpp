#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/manual.hpp"

namespace peaceable {
namespace {

struct HelpOptions {
  std::string command;
  bool man = false;
  bool bash = false;
};

int run_help(const HelpOptions& options) {
  print(options.man    ? man_page(all_commands(), program_version())
        : options.bash ? bash_completion(all_commands())
                       : help_text(options.command));
  return kDone;
}

}  // namespace

Command help_command() {
  Command command("help", "Explain a command", {"search", "--bash > peaceable.bash"});
  HelpOptions& options = command.runs(run_help);
  command.text("COMMAND", "", options.command, "The command (a list of them)");
  command.flag("--man", options.man, "Print the man page");
  command.flag("--bash", options.bash, "Print the script that completes commands in bash");
  return command;
}

}  // namespace peaceable
