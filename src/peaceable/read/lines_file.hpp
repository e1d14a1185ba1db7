// Reads a user's own lines (docs/boards.md).
#pragma once

#include <string_view>

#include "peaceable/board/given_lines.hpp"

namespace peaceable {

// Each row of text has the cells of one line, with spaces, commas, semicolons or tabs between, and perhaps in
// brackets or quotes. A # starts a comment. Throws InputError, which names the row.
LineList parse_lines(std::string_view bytes);

}  // namespace peaceable
