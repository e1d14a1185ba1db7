#include "peaceable/constructions.hpp"

#include <fmt/format.h>

#include "peaceable/geometry.hpp"
#include "peaceable/json.hpp"
#include "peaceable/stripes.hpp"

namespace peaceable {
namespace {

void require_parity(const char* name, int n, int remainder) {
  require_side(n);
  if (n % 2 == remainder) return;
  throw InputError(
      fmt::format("{} needs an {} size, and {} is not", name, remainder == 0 ? "even" : "odd", n));
}

// Black rows and columns on the torus of side 2q, by their parity. The odd diagonals are black.
struct ParityCounts {
  int r0, r1, c0, c1;

  int value(int q) const { return std::min(r0 * c1 + r1 * c0, (q - r0) * (q - c0) + (q - r1) * (q - c1)); }
};

Colouring parity_colouring(int n, ParityCounts counts) {
  Colouring colouring(Board{Kind::kTorus, n});
  for (int k = 0; k < n; ++k) {
    const bool odd = k % 2 == 1;
    colouring.lines[kRows][k] = k / 2 < (odd ? counts.r1 : counts.r0) ? 1 : 0;
    colouring.lines[kColumns][k] = k / 2 < (odd ? counts.c1 : counts.c0) ? 1 : 0;
    colouring.lines[kDiagonals][k] = colouring.lines[kSkewDiagonals][k] = k % 2;
  }
  return colouring;
}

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

// For given rows both armies are linear in (c0, c1), so the best real columns lie on the edge of their
// square. That bounds the value, and few rows are left whose whole columns need trying.
ParityCounts best_parity_counts(int n) {
  const int q = n / 2;
  const auto [a, b] = best_plaid_sides(n);
  ParityCounts best = plaid_counts(n, a, b);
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

Certificate argyle(int n) {
  require_parity("argyle", n, 1);
  const int third = n / 3;
  Placement placement(n);
  for (int i = 2; i <= n; i += 2) {
    for (int j = 2; j <= n; j += 2) {
      const bool on_skew = (2 * n + 2) / 3 + 1 <= i + j && i + j <= (4 * n + 2) / 3;
      if (on_skew && (i - j <= -third - 1 || i - j >= third)) placement.at(i - 1, j - 1) = Queen::kBlack;
    }
  }
  return Certificate(colouring_around(placement, Kind::kTorus), R"({"method": "argyle"})");
}

Certificate lift(const Colouring& from, int n) {
  require_side(n);
  const auto [kind, d] = from.board;
  if (kind == Kind::kGrid) throw InputError("a lift needs a torus board, not " + board_name(from.board));
  if (n % d != 0)
    throw InputError(
        fmt::format("cannot lift {} to {}: {} does not divide {}", board_name(from.board), n, d, n));
  Colouring colouring(Board{kind, n});
  for (int family = 0; family < kFamilies; ++family) {
    for (int k = 0; k < n; ++k)
      colouring.lines[family][k] = from.lines[family][kind == Kind::kTorus ? k % d : k / (n / d)];
  }
  return Certificate(colouring,
                     json_text({{"method", "lift"}, {"how", fmt::format("lift of {}", d)}, {"from", from}}));
}

Certificate construct(const std::string& name, int n, const std::optional<Colouring>& from) {
  require_side(n);
  if (name == "stripes") return best_stripes(from ? *from : shipped_pattern(), n);
  if (name == "lift") {
    if (!from) throw InputError("lift needs a board to repeat: give --from FILE");
    return lift(*from, n);
  }
  if (from) throw InputError("only lift and stripes take --from");
  if (name == "plaid") return best_plaid(n);
  if (name == "parity") return parity(n);
  if (name == "argyle") return argyle(n);
  if (name == "ainley") return ainley(n);
  throw InputError(fmt::format("unknown construction '{:.40}'", name));
}

std::optional<Certificate> best_construction(Board board) {
  if (board.kind == Kind::kStripes) return std::nullopt;
  if (board.kind == Kind::kGrid) return ainley(board.n);
  if (!board.odd_torus()) return parity(board.n);
  std::optional<Certificate> best = argyle(board.n);
  keep_better(best, best_stripes(shipped_pattern(), board.n));
  return best;
}

}  // namespace peaceable
