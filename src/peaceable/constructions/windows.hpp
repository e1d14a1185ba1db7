// Starts for general boards, as windows on other boards (docs/boards.md).
#pragma once

#include <optional>

#include "peaceable/board/certificate.hpp"
#include "peaceable/board/checker.hpp"

namespace peaceable {

// What `board` sees of `from` if its first cell lies on `corner`, where `from` repeats across its glued
// edges. Further armies are dropped. Each line then goes to the army with most queens on it.
Colouring window_on(const Colouring& from, Board board, Square corner);

// With a queen on each cell whose lines all belong to one army.
Colouring filled(const Colouring& general);

// Whether both have rows and columns of queens, and `board` is general.
bool has_windows_on(Board from, Board board);
// A few good ones, the best first.
std::vector<Certificate> best_windows(const Colouring& from, Board board);

// Tori with one queen an army, which solve the modular queens problem and have about as many rows as `board`
// has armies. Repeated, each gives an army one cell in d², where d is its side.
std::vector<Colouring> modular_solutions(Board board);
// The best window on those, if there is any.
std::optional<Certificate> best_modular_board(Board board);

}  // namespace peaceable
