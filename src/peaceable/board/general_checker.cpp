// The checker of general boards. It walks each queen's moves, or reads a user's own lines as they were given.
#include <fmt/format.h>

#include "peaceable/board/checker.hpp"
#include "peaceable/board/given_lines.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

struct Walker {
  int row;
  int column;
  int down;
  int right;

  // False if it leaves the board. A twisted edge mirrors the other coordinate, and its direction.
  bool step(Board board, Seams seams) {
    row += down;
    column += right;
    if (column < 0 || column >= board.columns) {
      if (seams.sides == Seam::kNone) return false;
      column = column < 0 ? board.columns - 1 : 0;
      if (seams.sides == Seam::kTwisted) *this = {board.rows - 1 - row, column, -down, right};
    }
    if (row < 0 || row >= board.rows) {
      if (seams.ends == Seam::kNone) return false;
      row = row < 0 ? board.rows - 1 : 0;
      if (seams.ends == Seam::kTwisted) *this = {row, board.columns - 1 - column, down, -right};
    }
    return true;
  }
};

Attack attack_between(const Position& position, Square a, Square b, int family, int line) {
  if (position.at(a.row, a.column) > position.at(b.row, b.column)) std::swap(a, b);
  Attack attack = {a, b, family, line};
  if (position.board.armies > 2)
    attack.letters = {letter_of(position.at(a.row, a.column)), letter_of(position.at(b.row, b.column))};
  return attack;
}

// A walk may stop at the first queen that it meets, as that queen's own walks go on from there.
std::optional<Attack> attack_by(const Position& position, int row, int column) {
  const Seams seams = seams_of(position.board.surface);
  constexpr std::array<std::array<int, 2>, kFamilies> kDirections = {{{0, 1}, {1, 0}, {1, 1}, {1, -1}}};
  for (int family = 0; family < kFamilies; ++family) {
    for (const int sign : {1, -1}) {
      Walker walker = {row, column, sign * kDirections[family][0], sign * kDirections[family][1]};
      uint8_t met = 0;
      while (met == 0 && walker.step(position.board, seams)) met = position.at(walker.row, walker.column);
      if (met != 0 && met != position.at(row, column))
        return attack_between(position, {row, column}, {walker.row, walker.column}, family, kNoNumber);
    }
  }
  return std::nullopt;
}

std::optional<Attack> attack_on_surface(const Position& position) {
  for (int row = 0; row < position.board.rows; ++row) {
    for (int column = 0; column < position.board.columns; ++column) {
      if (position.at(row, column) == 0) continue;
      if (const std::optional<Attack> attack = attack_by(position, row, column)) return attack;
    }
  }
  return std::nullopt;
}

std::optional<Attack> attack_on_given_lines(const Position& position) {
  for (const std::vector<int>& line : given_lines(position.board)) {
    int last = -1;  // cell with a queen
    for (const int cell : line) {
      if (position.cells[cell] == 0) continue;
      if (last >= 0 && position.cells[last] != position.cells[cell])
        return attack_between(position, {0, last}, {0, cell}, kNoNumber, kNoNumber);
      last = cell;
    }
  }
  return std::nullopt;
}

}  // namespace

Verdict check(const Position& position) {
  const Board board = position.board;
  require_board(board);
  if (board.is_pattern()) throw InputError("a stripe pattern has triangles, not queens");
  if (std::ssize(position.cells) != board.cells() || std::ranges::max(position.cells) > board.armies)
    throw CheckError(fmt::format("the queens do not fit {}", board_name(board)));
  Verdict verdict;
  verdict.sizes.resize(board.armies);
  for (const uint8_t army : position.cells) {
    if (army != 0) ++verdict.sizes[army - 1];
  }
  verdict.armies = {verdict.sizes[0], verdict.sizes[1]};
  verdict.attack =
      board.surface == Surface::kLines ? attack_on_given_lines(position) : attack_on_surface(position);
  return verdict;
}

}  // namespace peaceable
