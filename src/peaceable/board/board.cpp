#include "peaceable/board/board.hpp"

#include <fmt/format.h>
#include <strings.h>

#include <charconv>

#include "peaceable/board/errors.hpp"

namespace peaceable {

void require_side(int n) {
  if (n < 1 || n > kMaxSide) throw InputError(fmt::format("size {} is out of range: 1 to {}", n, kMaxSide));
}

void require_whole_arcs(Board board) {
  if (board.n % board.modulus() != 0) {
    throw InputError(
        fmt::format("there is no {}: the size must be a multiple of {}", board_name(board), board.modulus()));
  }
}

std::string kind_name(Kind kind) {
  if (kind > Kind::kStripes) return fmt::format("stripes-mod-{}", Board{kind}.modulus());
  return kind == Kind::kTorus ? "torus" : kind == Kind::kGrid ? "grid" : "stripes";
}

Kind parse_kind(std::string_view name) {
  int modulus = 1;
  std::from_chars(name.data() + (name.rfind('-') + 1), name.data() + name.size(), modulus);
  for (const Kind kind :
       {Kind::kTorus, Kind::kGrid, Kind::kStripes, pattern_kind(std::clamp(modulus, 1, kMaxSide))}) {
    const std::string known = kind_name(kind);
    if (name.size() == known.size() && strncasecmp(name.data(), known.data(), name.size()) == 0) return kind;
  }
  throw InputError(fmt::format(
      "unknown board '{:.40}': use torus, grid or stripes, or stripes-mod-D for a modulus D > 1", name));
}

std::string board_name(Board board) { return kind_name(board.kind) + " " + std::to_string(board.n); }

Colouring::Colouring(Board shape) : board(shape) {
  for (int family = 0; family < kFamilies; ++family) lines[family].assign(board.lines(family), 0);
}

}  // namespace peaceable
