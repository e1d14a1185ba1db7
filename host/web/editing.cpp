#include "host/web/editing.hpp"

#include <utility>

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/incidence.hpp"

namespace peaceable {
namespace {

Position fill_against(Position position, int army) {
  if (army == 2) position = rotate_armies(std::move(position));
  const Position full = position_of(colouring_around(placement_of(position), position.board.kind()));
  for (size_t i = 0; i < full.cells.size(); ++i) {
    if (position.cells[i] != 1) position.cells[i] = full.cells[i] == 2 ? 2 : 0;
  }
  return army == 2 ? rotate_armies(std::move(position)) : position;
}

}  // namespace

Position rotate_armies(Position position) {
  for (uint8_t& army : position.cells) army = army == 0 ? 0 : army % position.board.armies + 1;
  return position;
}

Position toggle_queen(Position position, int army, int cell) {
  position.cells[cell] = position.cells[cell] == army ? 0 : army;
  if (!position.board.is_general()) return fill_against(std::move(position), army);
  const auto incidence = incidence_of(position.board);
  for (const int line : incidence->lines_through[cell]) {
    for (const int other : incidence->cells_on[line]) {
      if (position.cells[other] != army) position.cells[other] = 0;
    }
  }
  return position;
}

Position swap_on_line(Position position, int army, int cell, int family) {
  const Board board = position.board;
  require_tuned(board, "a swap on a line");
  const int line = cell_at(board, cell / board.columns, cell % board.columns)[family];
  for_each_cell(board, family, line, [&](const Cell& on_line) {
    if (const int holder = std::exchange(position.at(on_line[kRows], on_line[kColumns]), 0); holder != 0)
      army = holder;
  });
  return fill_against(std::move(position), army);
}

}  // namespace peaceable
