#include "peaceable/board/board.hpp"

#include <fmt/format.h>
#include <strings.h>

#include "peaceable/errors.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable {

void unknown_surface() { throw std::logic_error("a board has no known surface"); }

void require_side(int n) {
  if (n < 1 || n > kMaxSide) throw InputError(fmt::format("size {} is out of range: 1 to {}", n, kMaxSide));
}

void require_whole_arcs(Board board) {
  if (board.side() % board.modulus != 0) {
    throw InputError(
        fmt::format("there is no {}: the size must be a multiple of {}", board_name(board), board.modulus));
  }
}

std::string kind_name(BoardKind kind) {
  switch (kind.surface) {
    case Surface::kTorus: return "torus";
    case Surface::kGrid: return "grid";
    case Surface::kPattern:
      return kind.modulus == 1 ? "stripes" : fmt::format("stripes-mod-{}", kind.modulus);
  }
  unknown_surface();
}

BoardKind parse_kind(std::string_view name) {
  const int modulus = to_number<int>(name.substr(name.rfind('-') + 1)).value_or(1);
  for (const BoardKind kind : std::initializer_list<BoardKind>{
           Surface::kTorus, Surface::kGrid, kStripeKind, pattern_kind(std::clamp(modulus, 1, kMaxSide))}) {
    const std::string known = kind_name(kind);
    if (name.size() == known.size() && strncasecmp(name.data(), known.data(), name.size()) == 0) return kind;
  }
  throw InputError(fmt::format(
      "unknown board '{:.40}': use torus, grid or stripes, or stripes-mod-D for a modulus D > 1", name));
}

std::string board_name(Board board) { return kind_name(board.kind()) + " " + std::to_string(board.side()); }

Colouring::Colouring(Board shape) : board(shape) {
  for (int family = 0; family < kFamilies; ++family) lines[family].assign(board.lines(family), 0);
}

}  // namespace peaceable
