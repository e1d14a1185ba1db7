#include "peaceable/constructions/stripes.hpp"

#include "peaceable/board/embedded.hpp"
#include "peaceable/board/geometry.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/board/random.hpp"

namespace peaceable {

const Colouring& shipped_pattern() {
  static const Colouring pattern = parse_certificate(embedded::kPattern).colouring();
  return pattern;
}

Colouring lay_stripes(const Colouring& pattern, int n, const Offsets& offsets) {
  if (pattern.board.kind != Kind::kStripes)
    throw InputError("stripes needs a pattern, not " + board_name(pattern.board));
  const int m = pattern.board.n;
  Colouring colouring(Board{Kind::kTorus, n});
  for (int family = 0; family < kFamilies; ++family) {
    for (int k = 0; k < n; ++k) {
      colouring.lines[family][k] = pattern.lines[family][modulo(int64_t{k} * m + offsets[family], m * n) / n];
    }
  }
  return colouring;
}

Offsets stripe_offsets(const Colouring& pattern, int index) {
  if (index == 0) return {};
  const int m = pattern.board.n;
  const RandomWords random = random_words(0, index, kChoiceStream, 0);
  const int x = random_below(random.x, m);
  const int y = random_below(random.y, m);
  // Letting the slanted families slip a little changes how the edges of their stripes round.
  const int slip = m / 2;
  return {x, y, x - y + random_below(random.z, 2 * slip + 1) - slip,
          x + y + random_below(random.w, 2 * slip + 1) - slip};
}

Certificate best_stripes(const Colouring& pattern, int n) {
  require_side(n);
  const int tries = std::clamp((1 << 24) / (n * n), 8, 128);
  Offsets best = {};
  int best_value = -1;
  for (int index = 0; index < tries; ++index) {
    const Offsets offsets = stripe_offsets(pattern, index);
    const int value = count_armies(lay_stripes(pattern, n, offsets)).value();
    if (value > best_value) best = offsets;
    best_value = std::max(best_value, value);
  }
  return Certificate(lay_stripes(pattern, n, best),
                     json_text({{"method", "stripes"}, {"offsets", best}, {"from", pattern}}));
}

}  // namespace peaceable
