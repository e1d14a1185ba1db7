// The bytes of a picture file.
#pragma once

#include <string>

#include "peaceable/board/board.hpp"

namespace peaceable {

// `extension` is ".svg", ".png", ".tex" or ".txt"; any other throws InputError.
std::string picture_file(const Placement& placement, std::string extension);

}  // namespace peaceable
