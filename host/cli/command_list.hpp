// The commands, each in the file of its name.
#pragma once

#include "host/cli/command.hpp"

namespace peaceable {

Command search_command();
Command sweep_command();
Command status_command();
Command construct_command();
Command conjecture_command();
Command prove_command();
Command bound_command();
Command verify_command();
Command table_command();
Command merge_command();
Command show_command();
Command serve_command();
Command bench_command();
Command selftest_command();
Command devices_command();
Command help_command();

std::vector<Command> all_commands();
// Throws InputError, with the nearest name, if there is none of this one.
Command command_named(const std::string& name);
std::string program_version();
// The help of a command, or with no name that of the program.
std::string help_text(const std::string& command);

// Parses the command line and runs its command.
int run_command_line(int argc, char** argv);

}  // namespace peaceable
