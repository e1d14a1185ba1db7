#pragma once

#include <string>

namespace peaceable {

// Wraps LaTeX so that the file both compiles alone and can be \input.
std::string latex_file(const std::string& preamble, const std::string& body);

}  // namespace peaceable
