// A trace as moving or still pictures.
#pragma once

#include <string>

#include "peaceable/board/checker.hpp"
#include "peaceable/search/trace.hpp"

namespace peaceable {

// It plays in a browser, over and over. A viewer that cannot animate shows the best board.
std::string trace_svg(const Trace& trace);

// Every board, under its caption.
std::string trace_frames_text(const Trace& trace);

std::vector<Square> squares_on(Board board, LineName line);

}  // namespace peaceable
