// The only file that knows the parsing library.
#include <CLI/CLI.hpp>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/manual.hpp"

namespace peaceable {
namespace {

void add_option(CLI::App& app, const Option& option) {
  if (option.is_flag) {
    app.add_flag_callback(
        option.names, [&] { option.take(""); }, option.help);
    return;
  }
  const auto take_all = [&](const std::vector<std::string>& values) {
    for (const std::string& value : values) option.accept(value);
  };
  const auto take_one = [&](const std::string& value) { option.accept(value); };
  CLI::Option* added =
      option.is_list ? app.add_option_function<std::vector<std::string>>(option.names, take_all, option.help)
                     : app.add_option_function<std::string>(option.names, take_one, option.help);
  added->required(option.is_required);
}

}  // namespace

std::string program_version() { return PEACEABLE_VERSION; }

int run_command_line(int argc, char** argv) {
  if (argc > 1 && argv[1][0] != '-') command_named(argv[1]);
  CLI::App app("", "peaceable");
  app.set_version_flag("--version", "peaceable " + program_version());
  app.require_subcommand(0, 1);
  const std::vector<Command> commands = all_commands();
  for (const Command& command : commands) {
    CLI::App* parser = app.add_subcommand(command.name());
    for (const Option& option : command.options()) add_option(*parser, option);
  }
  const auto chosen = [&] {
    return std::ranges::find_if(commands,
                                [&](const Command& command) { return app.got_subcommand(command.name()); });
  };
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    print(chosen() == commands.end() ? program_help(commands) : command_help(*chosen()));
    return kDone;
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    throw InputError(std::string(error.what()) + " (see --help)");
  }
  if (chosen() != commands.end()) return chosen()->run();
  std::cerr << program_help(commands);
  return kBadInput;
}

}  // namespace peaceable
