#include "bounds/grid/leaf.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bounds/grid/semidefinite.hpp"

namespace peaceable::bins {
namespace {

static_assert(4.0 * kMaxProducts * kMaxWeight * kMaxCutConstant * kMaxCutConstant <= 0x1p62);

bool is_in_range(const Bins& bins, const std::vector<Cut>& cuts, const Multipliers& multipliers) {
  const auto within = [](int32_t limit) { return [limit](int32_t x) { return -limit <= x && x <= limit; }; };
  const int count = static_cast<int>(cuts.size());
  return multipliers.black_weight >= 0 && multipliers.black_weight <= kUnit &&
         multipliers.moments.size() == bins.terms.size() &&
         std::ranges::all_of(multipliers.moments, within(kMaxMoment)) &&
         std::ssize(multipliers.diagonal) == bins.size() &&
         std::ranges::all_of(multipliers.diagonal, within(kMaxDiagonal)) &&
         std::ranges::all_of(cuts,
                             [&](const Cut& cut) {
                               return std::ssize(cut) == bins.size() &&
                                      std::ranges::all_of(cut, within(kMaxCutConstant));
                             }) &&
         multipliers.products.size() <= kMaxProducts &&
         std::ranges::all_of(multipliers.products, [&](Weighted item) {
           const Product product = product_of(item.number);
           return item.number >= 0 && item.weight >= 0 && item.weight <= kMaxWeight && product.cut < count &&
                  product.partner < 12 * bins.m + count;
         });
}

// Four times the diagonal less the form. Its rows are the bins' Legendre coefficients, level by level; the
// constant has level 0 alone.
IntegerMatrix slack_matrix(const Bins& bins, const std::vector<Cut>& cuts, const Multipliers& multipliers) {
  const int count = bins.size() - 1;
  const int levels = static_cast<int>(bins.charges.size());
  IntegerMatrix matrix(bins.size() + levels * count);
  const auto subtract = [&](int a, int b, int64_t amount) {
    matrix.at(a, b) -= amount;
    matrix.at(b, a) -= amount;
  };
  for (int bin = 0; bin <= count; ++bin) {
    const int64_t diagonal = 4 * kFine * multipliers.diagonal[bin];
    matrix.at(bin, bin) += diagonal;
    for (int level = 1; bin > 0 && level <= levels; ++level)
      matrix.at(level * count + bin, level * count + bin) += bins.charges[level - 1] * diagonal;
  }
  for (size_t t = 0; t < bins.terms.size(); ++t) {
    const auto [straight, upper, lower, reversed] = bins.terms[t];
    const int64_t q = kFine * multipliers.moments[t];
    for (const auto& [bin, side] : {std::pair(upper, 1), std::pair(lower, -1)}) {
      subtract(straight, bin, q);
      for (int level = 0; level <= (straight == 0 ? 0 : levels); ++level) {
        const int64_t edge = (reversed && level % 2 == 1 ? -side : side) * q;
        if (level > 0) subtract(level * count + straight, (level - 1) * count + bin, edge);
        if (level < levels) subtract(level * count + straight, (level + 1) * count + bin, -edge);
      }
    }
  }
  for (const auto [number, weight] : multipliers.products) {
    const auto [cut, partner] = product_of(number);
    const auto add_multiple = [&, &factor = cuts[cut], twice = 2 * int64_t{weight}](int b, int32_t times) {
      for (int a = 0; times != 0 && a <= count; ++a) subtract(a, b, twice * factor[a] * times);
    };
    if (partner < 2 * count) {
      add_multiple(0, kBoxFactor);
      add_multiple(1 + partner / 2, partner % 2 == 0 ? kBoxFactor : -kBoxFactor);
    }
    for (int b = 0; partner >= 2 * count && b <= count; ++b) add_multiple(b, cuts[partner - 2 * count][b]);
  }
  return matrix;
}

// Of the multipliers that involve a slanted family, between neighbouring squares and at the board's edge.
int64_t total_jumps(const Bins& bins, const std::vector<int32_t>& moments) {
  const int m = bins.m;
  int64_t jumps = 0;
  for (int moment = 0; moment < kMoments; ++moment) {
    const Term term = bins.terms[static_cast<size_t>(moment) * bins.squares()];
    const bool along_columns = term.straight > m;
    for (int line = 0; term.upper != term.lower && line < m; ++line) {
      int64_t last = 0;
      for (int k = 0; k <= m; ++k) {
        const int64_t q =
            k == m ? 0 : moments[moment * bins.squares() + (along_columns ? k * m + line : line * m + k)];
        jumps += std::abs(q - last);
        last = q;
      }
    }
  }
  return jumps;
}

double rounded_up(int64_t numerator, int64_t denominator) {
  return std::nextafter(static_cast<double>(numerator) / static_cast<double>(denominator), HUGE_VAL);
}

}  // namespace

double density_of(const Bins& bins, Bound bound) { return rounded_up(bound.total, kUnit * bins.squares()); }
double error_term_of(const Bins& bins, Bound bound) { return rounded_up(bound.jumps, 4 * kUnit * bins.m); }

Bound claimed_bound(const Bins& bins, const Multipliers& multipliers) {
  int64_t total = std::accumulate(multipliers.diagonal.begin(), multipliers.diagonal.end(), int64_t{0});
  for (int square = 0; square < bins.squares(); ++square) {
    int64_t most = INT64_MIN;
    for (int state = 0; state < kStates; ++state) {
      int64_t gain = state == kAllBlack   ? multipliers.black_weight
                     : state == kAllWhite ? kUnit - multipliers.black_weight
                                          : 0;
      for (int moment = 0; moment < kMoments; ++moment)
        gain -= int64_t{moment_in(state, moment)} * multipliers.moments[moment * bins.squares() + square];
      most = std::max(most, gain);
    }
    total += most;
  }
  return {total, total_jumps(bins, multipliers.moments)};
}

std::optional<Bound> leaf_bound(const Bins& bins, const std::vector<Cut>& cuts,
                                const Multipliers& multipliers) {
  if (!is_in_range(bins, cuts, multipliers) || !is_shown_semidefinite(slack_matrix(bins, cuts, multipliers)))
    return std::nullopt;
  return claimed_bound(bins, multipliers);
}

Multipliers trivial_multipliers(const Bins& bins) {
  return {.moments = std::vector<int32_t>(bins.terms.size()),
          .diagonal = std::vector<int32_t>(bins.size(), 4),
          .products = {}};
}

}  // namespace peaceable::bins
