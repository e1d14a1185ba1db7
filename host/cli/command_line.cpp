// The only file that knows the parsing library.
#include <CLI/CLI.hpp>

#include "host/cli/commands.hpp"

namespace peaceable {
namespace {

std::vector<Command> all_commands() {
  return {search_command(), sweep_command(), status_command(), construct_command(), conjecture_command(),
          prove_command(),  bound_command(), verify_command(), table_command(),     merge_command(),
          show_command(),   serve_command(), bench_command(),  selftest_command(),  devices_command()};
}

void add_option(CLI::App& app, const Option& option) {
  if (option.is_flag) {
    app.add_flag_callback(
        option.names, [&] { option.take(""); }, option.help);
    return;
  }
  const auto take_all = [&](const std::vector<std::string>& values) {
    for (const std::string& value : values) option.take(value);
  };
  CLI::Option* added =
      option.is_list ? app.add_option_function<std::vector<std::string>>(option.names, take_all, option.help)
                     : app.add_option_function<std::string>(option.names, option.take, option.help);
  added->type_name(option.value)->required(option.is_required);
  if (!option.choices.empty()) added->check(CLI::IsMember(option.choices));
}

}  // namespace

int run_command_line(int argc, char** argv) {
  CLI::App app("Batch search for peaceable queens on grids and tori", "peaceable");
  app.set_version_flag("--version", "peaceable " PEACEABLE_VERSION);
  app.require_subcommand(0, 1);
  const std::vector<Command> commands = all_commands();
  for (const Command& command : commands) {
    CLI::App* parser = app.add_subcommand(command.name(), command.summary());
    for (const Option& option : command.options()) add_option(*parser, option);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    throw InputError(std::string(error.what()) + " (see --help)");
  }
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name())) return command.run();
  }
  std::cerr << app.help();
  return kBadInput;
}

}  // namespace peaceable
