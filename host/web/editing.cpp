#include "host/web/editing.hpp"

#include "peaceable/board/geometry.hpp"

namespace peaceable {
namespace {

Placement fill_against(Placement placement, BoardKind kind, Queen army) {
  if (army == Queen::kWhite) placement = exchange_armies(std::move(placement));
  const Placement full = queens_of(colouring_around(placement, kind));
  for (size_t i = 0; i < full.cells.size(); ++i) {
    if (placement.cells[i] != Queen::kBlack)
      placement.cells[i] = full.cells[i] == Queen::kWhite ? Queen::kWhite : Queen::kNone;
  }
  return army == Queen::kWhite ? exchange_armies(std::move(placement)) : placement;
}

}  // namespace

Placement exchange_armies(Placement placement) {
  for (Queen& queen : placement.cells) queen = opponent(queen);
  return placement;
}

Placement toggle_queen(Placement placement, BoardKind kind, Queen army, Square square) {
  Queen& queen = placement.at(square.row, square.column);
  queen = queen == army ? Queen::kNone : army;
  return fill_against(std::move(placement), kind, army);
}

Placement swap_on_line(Placement placement, BoardKind kind, Queen army, Square square, int family) {
  const Board board = {kind, placement.n};
  for_each_cell(board, family, cell_at(board, square.row, square.column)[family], [&](const Cell& cell) {
    Queen& queen = placement.at(cell[kRows], cell[kColumns]);
    if (queen != Queen::kNone) army = queen;
    queen = Queen::kNone;
  });
  return fill_against(std::move(placement), kind, army);
}

}  // namespace peaceable
