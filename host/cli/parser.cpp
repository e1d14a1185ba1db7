// The only file that knows the parsing library.
#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/manual.hpp"

namespace peaceable {
namespace {

constexpr size_t kHelpWidth = 80;
constexpr size_t kOptionColumn = 22;

// CLI11's layout, with a usage line that shows the required options.
class HelpFormatter final : public CLI::Formatter {
 public:
  HelpFormatter(std::string usage, size_t column) : usage_(std::move(usage)) {
    column_width(column);
    label("Positionals", "Arguments");
    label("REQUIRED", "");
  }

  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return "\nUsage: " + usage_ + "\n";
  }

 private:
  std::string usage_;
};

// CLI11 indents a description's lines, but before version 2.5 it does not break them.
std::string wrapped(std::string text) {
  constexpr size_t kRoom = kHelpWidth - kOptionColumn;
  for (size_t start = 0; text.size() - start > kRoom; ++start) {
    start = text.rfind(' ', start + kRoom);
    text.at(start) = '\n';
  }
  return text;
}

std::string examples_text(const std::string& prefix, const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text += fmt::format("\n  {}", trim(prefix + example, " "));
  return text;
}

void add_option(CLI::App& app, const Option& option) {
  const std::string help = wrapped(explanation(option));
  if (option.is_flag) {
    app.add_flag_callback(
        option.names, [&] { option.take(""); }, help);
    return;
  }
  const auto take_all = [&](const std::vector<std::string>& values) {
    for (const std::string& value : values) option.accept(value);
  };
  const auto take_one = [&](const std::string& value) { option.accept(value); };
  CLI::Option* added = option.is_list
                           ? app.add_option_function<std::vector<std::string>>(option.names, take_all, help)
                           : app.add_option_function<std::string>(option.names, take_one, help);
  added->required(option.is_required)->type_name(option.is_positional() ? "" : option.value);
}

std::unique_ptr<CLI::App> make_parser(const std::vector<Command>& commands) {
  auto app = std::make_unique<CLI::App>(fmt::format("{}\n\n{}", kPurpose, trim(kProblem, "\n")), "peaceable");
  app->formatter(std::make_shared<HelpFormatter>("peaceable COMMAND [OPTIONS]", 14));
  app->set_help_flag("-h,--help", "Show this");
  app->set_version_flag("--version", "peaceable " + program_version(), "Show the version");
  app->require_subcommand(0, 1);
  app->footer(examples_text("peaceable ", {"search 17", "sweep 13..63 --odd --time 5s --out results",
                                           "table results", "help search"}));
  for (const Command& command : commands) {
    CLI::App* parser = app->add_subcommand(command.name(), command.summary())->group("Commands");
    parser->formatter(std::make_shared<HelpFormatter>(usage(command), kOptionColumn));
    parser->footer(examples_text("peaceable " + command.name() + " ", command.examples()));
    parser->option_defaults()->group("Options (defaults in brackets)");
    parser->get_help_ptr()->group("");
    for (const Option& option : command.options()) add_option(*parser, option);
  }
  return app;
}

}  // namespace

std::string program_version() { return PEACEABLE_VERSION; }

std::string help_text(const std::string& command) {
  const std::vector<Command> commands = all_commands();
  const auto app = make_parser(commands);
  return command.empty() ? app->help() : app->get_subcommand(command_named(command).name())->help();
}

int run_command_line(int argc, char** argv) {
  if (argc > 1 && argv[1][0] != '-') command_named(argv[1]);
  const std::vector<Command> commands = all_commands();
  const auto app = make_parser(commands);
  try {
    app->parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    print(app->help());
    return kDone;
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app->exit(error);
    throw InputError(std::string(error.what()) + " (see --help)");
  }
  for (const Command& command : commands) {
    if (app->got_subcommand(command.name())) return command.run();
  }
  std::cerr << app->help();
  return kBadInput;
}

}  // namespace peaceable
