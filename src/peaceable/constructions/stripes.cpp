#include "peaceable/constructions/stripes.hpp"

#include <fmt/format.h>

#include <numeric>

#include "peaceable/board/embedded.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/board/random.hpp"

namespace peaceable {

const Colouring& shipped_pattern() {
  static const Colouring pattern = parse_certificate(embedded::kPattern).colouring();
  return pattern;
}

int count_edges(const Colouring& pattern) {
  const int arcs = pattern.board.side();
  int edges = 0;
  for (const auto& colours : pattern.lines) {
    for (int arc = 0; arc < arcs; ++arc)
      edges += colours[arc] ^ colours[(arc + pattern.board.modulus) % arcs];
  }
  return edges;
}

Colouring lay_pattern(const Colouring& pattern, int n, const Laying& laying) {
  if (!pattern.board.is_pattern())
    throw InputError("stripes needs a pattern, not " + board_name(pattern.board));
  const int arcs = pattern.board.side();
  const int d = pattern.board.modulus;
  if (n % d != 0) {
    throw InputError(
        fmt::format("cannot lay {} on torus {}: {} does not divide {}", board_name(pattern.board), n, d, n));
  }
  Colouring colouring(Board{Surface::kTorus, n});
  // Line k lies (k · turns · arcs + offset) / n arcs round the circle. It takes the last arc of its own
  // residue that starts there or before. Searches lay thousands of these, so the loop adds up places with 32
  // fractional bits. Rounded up, n + 1 of them are off by less than 1/n, and so have the right whole parts.
  static_assert(uint64_t{kMaxSide + 1} * kMaxSide < uint64_t{1} << 32U);
  const auto place_of = [&](int64_t nths) {
    return ((uint64_t{1} << 32U) * modulo(nths, arcs * n) + n - 1) / n;
  };
  const auto wrapped = [](auto x, auto limit) { return std::min(x, x - limit); };
  const uint64_t step = place_of(int64_t{laying.turns} * arcs);
  const uint64_t circle = (uint64_t{1} << 32U) * arcs;
  std::vector<uint32_t> residues(d > 1 ? std::max(arcs, n) : 0);
  for (auto first = residues.begin(); first != residues.end(); first += d) std::iota(first, first + d, 0);
  for (int family = 0; family < kFamilies; ++family) {
    const uint8_t* const from = pattern.lines[family].data();
    uint8_t* const to = colouring.lines[family].data();
    const uint32_t* const residue = residues.data();
    uint64_t place = place_of(laying.offsets[family]);
    for (int k = 0; k < n; ++k, place = wrapped(place + step, circle)) {
      const auto point = static_cast<uint32_t>(place >> 32U);
      to[k] =
          from[d == 1 ? point : wrapped(point + arcs - wrapped(residue[point] + d - residue[k], d), arcs)];
    }
  }
  return colouring;
}

Colouring lay_stripes(const Colouring& pattern, int n, const Offsets& offsets) {
  return lay_pattern(pattern, n, {offsets});
}

int side_to_draw(const Colouring& pattern, int side) {
  const int d = pattern.board.modulus;
  return d * std::max((side / d - 1) | 1, 1);
}

Laying nth_laying(const Colouring& pattern, int n, int index) {
  // Turns that agree modulo d give the same board, but for a multiplier.
  const int d = pattern.board.modulus;
  int turns = 1 + index % d;
  while (std::gcd(std::gcd(turns, d), n / d) > 1) ++turns;
  while (n >= d && std::gcd(turns, n / d) > 1) turns += d;
  return {stripe_offsets(pattern, index), turns};
}

Offsets stripe_offsets(const Colouring& pattern, int index) {
  if (index == 0) return {};
  const int m = pattern.board.side() * pattern.board.modulus;  // from one line of a residue to the next
  const RandomWords random = random_words(0, index, kChoiceStream, 0);
  const int x = random_below(random.x, m);
  const int y = random_below(random.y, m);
  // Letting the slanted families slip a little changes how the edges of their stripes round.
  const int slip = m / 2;
  return {x, y, x - y + random_below(random.z, 2 * slip + 1) - slip,
          x + y + random_below(random.w, 2 * slip + 1) - slip};
}

int layings_to_try(int n) { return std::clamp((1 << 24) / (n * n), 8, 128); }

Certificate best_stripes(const Colouring& pattern, int n) {
  require_side(n);
  Laying best;
  int best_value = -1;
  for (int index = 0; index < layings_to_try(n); ++index) {
    const Laying laying = nth_laying(pattern, n, index);
    const int value = count_armies(lay_pattern(pattern, n, laying)).value();
    if (value > best_value) best = laying;
    best_value = std::max(best_value, value);
  }
  Json origin = {{"method", "stripes"}, {"offsets", best.offsets}, {"from", pattern}};
  if (const int d = pattern.board.modulus; d > 1)
    origin.update({{"turns", best.turns}, {"how", fmt::format("band of {}", d)}});
  return Certificate(lay_pattern(pattern, n, best), json_text(origin));
}

}  // namespace peaceable
