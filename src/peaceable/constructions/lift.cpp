// A small board, repeated to fill a larger one.
#include <fmt/format.h>

#include "peaceable/board/json.hpp"
#include "peaceable/constructions/constructions.hpp"

namespace peaceable {

Certificate lift(const Colouring& from, int n) {
  require_side(n);
  const BoardKind kind = from.board.kind();
  const int d = from.board.side();
  if (kind != Surface::kTorus && kind != kStripeKind)
    throw InputError("a lift needs a torus board, not " + board_name(from.board));
  if (n % d != 0)
    throw InputError(
        fmt::format("cannot lift {} to {}: {} does not divide {}", board_name(from.board), n, d, n));
  Colouring colouring(Board{kind, n});
  for (int family = 0; family < kFamilies; ++family) {
    for (int k = 0; k < n; ++k)
      colouring.lines[family][k] = from.lines[family][kind == Surface::kTorus ? k % d : k / (n / d)];
  }
  return Certificate(colouring,
                     json_text({{"method", "lift"}, {"how", fmt::format("lift of {}", d)}, {"from", from}}));
}

}  // namespace peaceable
