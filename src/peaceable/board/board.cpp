#include "peaceable/board/board.hpp"

#include <fmt/format.h>
#include <strings.h>

#include "peaceable/board/errors.hpp"

namespace peaceable {

void require_side(int n) {
  if (n < 1 || n > kMaxSide) throw InputError(fmt::format("size {} is out of range: 1 to {}", n, kMaxSide));
}

std::string kind_name(Kind kind) {
  return kind == Kind::kTorus ? "torus" : kind == Kind::kGrid ? "grid" : "stripes";
}

Kind parse_kind(std::string_view name) {
  for (const Kind kind : {Kind::kTorus, Kind::kGrid, Kind::kStripes}) {
    const std::string known = kind_name(kind);
    if (name.size() == known.size() && strncasecmp(name.data(), known.data(), name.size()) == 0) return kind;
  }
  throw InputError("unknown board '" + std::string(name.substr(0, 40)) + "': use torus, grid or stripes");
}

std::string board_name(Board board) { return kind_name(board.kind) + " " + std::to_string(board.n); }

Colouring::Colouring(Board shape) : board(shape) {
  for (int family = 0; family < kFamilies; ++family) lines[family].assign(board.lines(family), 0);
}

}  // namespace peaceable
