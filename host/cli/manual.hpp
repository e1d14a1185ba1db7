// What is written from the commands' definitions.
#pragma once

#include "host/cli/command.hpp"

namespace peaceable {

constexpr const char* kPurpose = "Search for peaceable queens on grids and tori";
constexpr const char* kProblem =
    "Peaceable queens are two armies, black and white and equal in number, that share\n"
    "an n x n board with no attack between colours. A board's value is that number.\n"
    "A store is a folder that keeps the best board of each size.\n";

std::string usage(const Command& command);
std::string explanation(const Option& option);

std::string man_page(const std::vector<Command>& commands, const std::string& version);
std::string bash_completion(const std::vector<Command>& commands);

}  // namespace peaceable
