// The plaid of Clinch, Drescher, Huynh and Saffidine.
#include <fmt/format.h>

#include "peaceable/board/json.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/parity_counts.hpp"

namespace peaceable {
namespace {

// The paper counts from 1, so its even lines are our odd ones. Its white queens stand on those alone.
ParityCounts plaid_counts(int n, int a, int b) { return {n / 2, a / 2, n / 2, b / 2}; }

std::pair<int, int> best_plaid_sides(int n) {
  std::pair<int, int> best = {0, 0};
  int best_value = -1;
  for (int a = 0; a <= n; a += 2) {
    for (int b = a; b <= n; b += 2) {
      const int value = plaid_counts(n, a, b).value(n / 2);
      if (value > best_value) best = {a, b};
      best_value = std::max(best_value, value);
    }
  }
  return best;
}

}  // namespace

Certificate plaid(int n, int a, int b) {
  require_parity("plaid", n, 0);
  if (std::min(a, b) < 0 || std::max(a, b) > n)
    throw InputError(fmt::format("plaid needs a and b from 0 to {}", n));
  return Certificate(parity_colouring(n, plaid_counts(n, a, b)),
                     json_text({{"method", "plaid"}, {"a", a}, {"b", b}}));
}

Certificate best_plaid(int n) {
  require_parity("plaid", n, 0);
  const auto [a, b] = best_plaid_sides(n);
  return plaid(n, a, b);
}

ParityCounts best_plaid_counts(int n) {
  const auto [a, b] = best_plaid_sides(n);
  return plaid_counts(n, a, b);
}

}  // namespace peaceable
