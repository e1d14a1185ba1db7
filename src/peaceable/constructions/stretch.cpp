#include "peaceable/constructions/stretch.hpp"

#include <fmt/format.h>

#include <climits>
#include <numeric>

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/constructions/constructions.hpp"

namespace peaceable {
namespace {

// How many lines differ from the one `step` further on.
int changes(const Colouring& torus, int step) {
  const int n = torus.board.side();
  int count = 0;
  for (const auto& colours : torus.lines) {
    for (int k = step; k < n; ++k) count += colours[k] ^ colours[k - step];
    for (int k = 0; k < step; ++k) count += colours[k] ^ colours[k - step + n];
  }
  return count;
}

// An arc starts where its line lay, so the nearest line's arc is found half an arc further on.
Laying centred(Laying laying, int modulus, int n) {
  for (int& offset : laying.offsets) offset += modulus * n / 2;
  return laying;
}

}  // namespace

Colouring as_pattern(const Colouring& torus, int modulus) {
  const int n = torus.board.side();
  int best_unit = 1;
  int fewest = INT_MAX;
  std::vector<bool> tried(n);
  for (int unit = 1; unit < n; ++unit) {
    const int step = unit * modulus % n;
    if (std::gcd(unit, n) != 1 || tried[step]) continue;
    tried[step] = true;
    const int edges = changes(torus, step);
    if (edges < fewest) best_unit = unit;
    fewest = std::min(fewest, edges);
  }
  Colouring pattern(Board{pattern_kind(modulus), n});
  for (int family = 0; family < kFamilies; ++family) {
    for (int k = 0; k < n; ++k) pattern.lines[family][k] = torus.lines[family][k * best_unit % n];
  }
  return pattern;
}

bool can_recut(Board from, Board to) {
  if (!to.is_pattern() || from.is_general()) return false;
  if (from.is_pattern()) return to.modulus % from.modulus == 0;
  return from.surface == Surface::kTorus && from.side() % to.modulus == 0;
}

Colouring recut(const Colouring& from, Board to) {
  if (!can_recut(from.board, to))
    throw InputError(fmt::format("cannot cut {} from {}", board_name(to), board_name(from.board)));
  Laying middles;
  middles.offsets.fill(to.modulus * from.board.side() / 2);
  Colouring cut = from.board.surface == Surface::kTorus ? stretch_by(from, to.side(), to.modulus, middles)
                                                        : lay_pattern(from, to.side(), middles);
  cut.board = to;
  return cut;
}

Certificate recut_certificate(const Colouring& from, Board to) {
  return Certificate(
      recut(from, to),
      json_text({{"method", "recut"}, {"how", board_name(from.board) + ", recut"}, {"from", from}}));
}

std::vector<int> common_moduli(int side, int other_side) {
  std::vector<int> moduli;
  for (int d = std::gcd(side, other_side); d > 1; --d) {
    if (side % d == 0 && other_side % d == 0) moduli.push_back(d);
  }
  return moduli;
}

Colouring stretch_by(const Colouring& from, int n, int modulus, const Laying& laying) {
  if (from.board.surface != Surface::kTorus || from.board.side() % modulus != 0)
    throw InputError(fmt::format("cannot stretch {} modulo {}", board_name(from.board), modulus));
  return lay_pattern(as_pattern(from, modulus), n, centred(laying, modulus, n));
}

Certificate stretch(const Colouring& from, int n) {
  require_side(n);
  if (from.board.surface != Surface::kTorus)
    throw InputError("a stretch needs a torus board, not " + board_name(from.board));
  int best_value = -1;
  int best_modulus = 0;
  Laying best;
  for (const int modulus : common_moduli(from.board.side(), n)) {
    const Colouring pattern = as_pattern(from, modulus);
    for (int index = 0; index < layings_to_try(n); ++index) {
      const Laying laying = nth_laying(pattern, n, index);
      const int value = count_armies(lay_pattern(pattern, n, centred(laying, modulus, n))).value();
      if (value > best_value) std::tie(best_value, best_modulus, best) = std::tuple(value, modulus, laying);
    }
  }
  if (best_value < 0) {
    throw InputError(
        fmt::format("cannot stretch {} to {}: they have no common factor", board_name(from.board), n));
  }
  return Certificate(stretch_by(from, n, best_modulus, best),
                     json_text({{"method", "stretch"},
                                {"how", fmt::format("stretch of {}", from.board.side())},
                                {"modulus", best_modulus},
                                {"offsets", best.offsets},
                                {"turns", best.turns},
                                {"from", from}}));
}

}  // namespace peaceable
