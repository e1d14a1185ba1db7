// What boards are called, in options, in messages and in the names of files.
#include <fmt/format.h>
#include <strings.h>

#include "peaceable/board/board.hpp"
#include "peaceable/errors.hpp"
#include "peaceable/text/numbers.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

std::optional<BoardKind> kind_named(std::string_view name) {
  using enum Surface;
  const int modulus = to_number<int>(name.substr(name.rfind('-') + 1)).value_or(1);
  for (const BoardKind kind :
       std::initializer_list<BoardKind>{kTorus, kGrid, kCylinder, kMoebius, kKlein, kProjective, kStripeKind,
                                        pattern_kind(std::clamp(modulus, 1, kMaxSide))}) {
    const std::string known = kind_name(kind);
    if (name.size() == known.size() && strncasecmp(name.data(), known.data(), name.size()) == 0) return kind;
  }
  return std::nullopt;
}

std::string armies_suffix(BoardKind kind) {
  return kind.armies == 2 ? "" : fmt::format(", {} armies", kind.armies);
}

}  // namespace

std::string kind_name(BoardKind kind) {
  switch (kind.surface) {
    case Surface::kTorus: return "torus";
    case Surface::kGrid: return "grid";
    case Surface::kCylinder: return "cylinder";
    case Surface::kMoebius: return "moebius";
    case Surface::kKlein: return "klein";
    case Surface::kProjective: return "projective";
    case Surface::kLines: return "lines";
    case Surface::kPattern:
      return kind.modulus == 1 ? "stripes" : fmt::format("stripes-mod-{}", kind.modulus);
  }
  unknown_surface();
}

BoardKind parse_kind(std::string_view name) {
  if (const std::optional<BoardKind> kind = kind_named(name)) return *kind;
  throw InputError(
      fmt::format("unknown board '{:.40}': use torus, grid, cylinder, moebius, klein, projective or stripes, "
                  "or stripes-mod-D for a modulus D > 1",
                  name));
}

std::string kind_title(BoardKind kind) {
  const std::string id = kind.surface == Surface::kLines ? fmt::format(" {:08x}", kind.lines_id) : "";
  return kind_name(kind) + id + armies_suffix(kind);
}

std::string size_name(Board board) {
  return board.is_square() || board.surface == Surface::kLines
             ? std::to_string(board.columns)
             : fmt::format("{}x{}", board.rows, board.columns);
}

std::string board_name(Board board) {
  const BoardKind kind = board.kind();
  if (board.surface == Surface::kLines)
    return fmt::format("lines {:08x} on {} cells{}", kind.lines_id, board.columns, armies_suffix(kind));
  return fmt::format("{} {}{}", kind_name(kind), size_name(board), armies_suffix(kind));
}

std::string board_stem(Board board) {
  std::string stem = kind_name(board.kind());
  if (board.surface == Surface::kLines) stem += fmt::format("-{:08x}", board.lines_id);
  if (board.armies != 2) stem += fmt::format("-{}-armies", board.armies);
  return board.is_square() || board.surface == Surface::kLines
             ? fmt::format("{}-{:03}", stem, board.columns)
             : fmt::format("{}-{:03}x{:03}", stem, board.rows, board.columns);
}

std::optional<Board> board_of_stem(std::string_view stem) {
  const std::vector<std::string_view> parts = split_at(stem, "-", false);
  if (parts.size() < 2) return std::nullopt;
  const std::vector<std::string_view> sides = split_at(parts.back(), "x", false);
  BoardSize size = {to_number<int>(sides.front()).value_or(0), to_number<int>(sides.back()).value_or(0)};
  std::optional<BoardKind> kind =
      kind_named(parts[0] == "stripes" ? stem.substr(0, stem.rfind('-')) : parts[0]);
  if (parts[0] == "lines") {
    kind.emplace(Surface::kLines).lines_id = to_number<uint32_t>(parts[1], 16).value_or(0);
    size.rows = 1;
  }
  if (!kind || size.rows < 1 || size.columns < 1) return std::nullopt;
  if (parts.size() > 3 && parts.end()[-2] == "armies")
    kind->armies = to_number<int>(parts.end()[-3]).value_or(2);
  const Board board = {*kind, size};
  return board_stem(board) == stem ? std::optional(board) : std::nullopt;
}

}  // namespace peaceable
