#include "peaceable/constructions/constructions.hpp"

#include <fmt/format.h>

#include "peaceable/constructions/stripes.hpp"
#include "peaceable/constructions/windows.hpp"

namespace peaceable {

Certificate construct(const std::string& name, int n, const std::optional<Colouring>& from) {
  require_side(n);
  if (from) require_tuned(from->board, "a construction");
  if (name == "stripes") return best_stripes(from ? *from : shipped_pattern(), n);
  if (name == "lift") {
    if (!from) throw InputError("lift needs a board to repeat: give --from FILE");
    return lift(*from, n);
  }
  if (name == "stretch") {
    if (!from) throw InputError("stretch needs a torus board: give --from FILE");
    return stretch(*from, n);
  }
  if (from) throw InputError("only lift, stretch and stripes take --from");
  if (name == "band") return best_band(n);
  if (name == "plaid") return best_plaid(n);
  if (name == "parity") return parity(n);
  if (name == "argyle") return argyle(n);
  if (name == "ainley") return ainley(n);
  throw InputError(fmt::format("unknown construction '{:.40}'", name));
}

std::optional<Certificate> best_construction(Board board) {
  if (board.is_general()) return best_modular_board(board);
  if (board.is_pattern()) return std::nullopt;
  if (board.surface == Surface::kGrid) return ainley(board.side());
  if (!board.odd_torus()) return parity(board.side());
  std::optional<Certificate> best = argyle(board.side());
  keep_better(best, best_band(board.side()));
  return best;
}

}  // namespace peaceable
