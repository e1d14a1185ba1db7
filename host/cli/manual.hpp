// What is written from the commands' definitions.
#pragma once

#include "host/cli/command.hpp"

namespace peaceable {

std::string program_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);
std::string man_page(const std::vector<Command>& commands, const std::string& version);
std::string bash_completion(const std::vector<Command>& commands);

}  // namespace peaceable
