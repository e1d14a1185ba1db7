#include "host/engine/store/known_boards.hpp"

#include <fmt/format.h>

#include "peaceable/constructions/bands.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/publish/published.hpp"

namespace peaceable {

Certificate best_known_board(const std::filesystem::path& records, Board board) {
  board.is_pattern() ? require_side(board.rows) : require_board(board);
  const auto shipped = [&](BoardSize n) {
    const StoreFile file = {{board.kind(), n}, records / certificate_file_name({board.kind(), n})};
    return std::filesystem::exists(file.path) ? std::optional(read_store_file(file)) : std::nullopt;
  };
  std::optional<Certificate> best = shipped(board.size());
  if (best) return *best;
  if (board.is_general()) {
    if (const auto bound = upper_bound(board); bound && bound->value == 0)
      return Certificate(Colouring(board));
    throw InputError(fmt::format("no board is known for {}: search for one", board_name(board)));
  }
  for (const Band& band : shipped_bands()) {
    if (band.pattern.board == board) return Certificate(band.pattern);
  }
  best = best_construction(board);
  if (!best)
    throw InputError(
        fmt::format("no pattern of {} arcs is known: search for one, or see `table --bands`", board.side()));
  for (int divisor = 1; board.odd_torus() && divisor < board.side(); ++divisor) {
    if (const auto small = board.side() % divisor == 0 ? shipped(divisor) : std::nullopt)
      keep_better(best, lift(small->colouring(), board.side()));
  }
  return *best;
}

}  // namespace peaceable
