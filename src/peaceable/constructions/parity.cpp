// Harries's boards, which are optimal on every even torus.
#include "peaceable/board/json.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/parity_counts.hpp"

namespace peaceable {
namespace {

// For given rows both armies are linear in (c0, c1), so the best real columns lie on the edge of their
// square. That bounds the value, and few rows are left whose whole columns need trying.
ParityCounts best_parity_counts(int n) {
  const int q = n / 2;
  ParityCounts best = best_plaid_counts(n);
  for (int r0 = q; r0 >= 1; --r0) {
    for (int r1 = 0; r1 <= r0; ++r1) {
      // An odd column wins r0 and costs q − r1; an even one wins r1 and costs q − r0. Buy the cheaper first.
      const int all_white = q * (2 * q - r0 - r1);
      const bool odd_first = r0 * (q - r0) >= r1 * (q - r1);
      const int64_t goal = best.value(q) + 1;
      const int64_t win = odd_first ? r0 : r1;
      const int64_t cost = odd_first ? q - r1 : q - r0;
      const int64_t later_win = r0 + r1 - win;
      const int64_t later_cost = 2 * q - r0 - r1 - cost;
      const bool in_reach = goal <= q * win
                                ? goal * cost <= (all_white - goal) * win
                                : (goal - q * win) * later_cost <= (all_white - goal - q * cost) * later_win;
      for (int c0 = 0; in_reach && c0 <= q; ++c0) {
        const int even_armies = (all_white - (q - r0 + r1) * c0) / (q - r1 + r0);
        for (const int c1 : {even_armies, even_armies + 1}) {
          const ParityCounts counts = {r0, r1, c0, std::clamp(c1, 0, q)};
          if (counts.value(q) > best.value(q)) best = counts;
        }
      }
    }
  }
  return best;
}

}  // namespace

Certificate parity(int n) {
  require_parity("parity", n, 0);
  const ParityCounts counts = best_parity_counts(n);
  return Certificate(parity_colouring(n, counts), json_text({{"method", "parity"},
                                                             {"r0", counts.r0},
                                                             {"r1", counts.r1},
                                                             {"c0", counts.c0},
                                                             {"c1", counts.c1}}));
}

int parity_value(int n) {
  require_parity("parity", n, 0);
  return best_parity_counts(n).value(n / 2);
}

}  // namespace peaceable
