// Boards with a user's own lines (docs/boards.md).
#pragma once

#include "peaceable/board/board.hpp"

namespace peaceable {

// The cells of each line, numbered from 0.
using LineList = std::vector<std::vector<int>>;

constexpr int kMaxGivenLines = 500000;
constexpr int kMaxGivenEntries = 1500000;  // the cells of all lines together
// The sum, over the cells, of the square of the number of lines through each. The searches' tables grow so.
constexpr int kMaxCrossings = 20000000;

// The order of lines and of their cells, and any repeats, do not matter. A Board is a small value, so the
// process keeps the lines, and the board has their checksum. Throws InputError past a limit.
Board board_of_lines(LineList lines, int armies = 2);

// These throw InputError if this process has not been given the lines. Those are sorted, without repeats.
Board given_board(BoardKind kind);
const LineList& given_lines(Board board);

}  // namespace peaceable
