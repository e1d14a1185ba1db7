// The records that are installed with the program.
#pragma once

#include <string>

namespace peaceable {

// Throws FaultError if they are missing.
std::string installed_records();

bool is_installed_records(const std::string& path);

// The path as it is, unless it is "records", or lies in it, and there is no such folder here.
std::string or_installed_records(const std::string& path);

}  // namespace peaceable
