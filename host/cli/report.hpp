// How the commands describe a board.
#pragma once

#include <string>

#include "peaceable/board/certificate.hpp"

namespace peaceable {

// "torus 17: value 28 (28 black, 28 white), density 0.09689"
std::string headline(Board board, Armies armies);

// The headline, how the board compares with the literature, and a drawing if it is small.
std::string board_report(const Certificate& certificate);

// A pattern's four families, a line each.
std::string pattern_text(const Colouring& pattern);

}  // namespace peaceable
