#include "proof/torus/sphere.hpp"

#include <algorithm>
#include <cmath>

namespace peaceable::proof::on_torus {
namespace {

template <class T>
using Square = std::array<std::array<T, kMaxProofSide + 1>, kMaxProofSide + 1>;

// n³ times N Nᵀ, where N is the tilt's matrix. Its entries are below 2⁴⁰.
Square<int64_t> scaled_gram(int n, const OpenCells& open, int tilt) {
  // Up to a constant, the matrix is 16(8 + k) on black's cells, 16(8 − k) on white's, and 0 elsewhere.
  const int64_t black = int64_t{16} * (8 + tilt);
  const int64_t white = int64_t{16} * (8 - tilt);
  std::array<int64_t, kMaxProofSide> sums{};
  for (int i = 0; i < n; ++i)
    sums[i] = black * std::popcount(open.black[i]) + white * std::popcount(open.white[i]);
  Square<int64_t> gram{};
  std::array<int64_t, kMaxProofSide> totals{};
  int64_t total = 0;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j <= i; ++j) {
      const int64_t product =
          black * black * std::popcount(open.black[i] & open.black[j]) +
          white * white * std::popcount(open.white[i] & open.white[j]) +
          black * white * std::popcount((open.black[i] & open.white[j]) | (open.white[i] & open.black[j]));
      gram[i][j] = gram[j][i] = n * product - sums[i] * sums[j];
    }
  }
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) totals[i] += gram[i][j];
    total += totals[i];
  }
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) gram[i][j] = n * (n * gram[i][j] - totals[i] - totals[j]) + total;
  }
  return gram;
}

// With the last line white, the form n³(κ |δ − mean|² − |Nᵀδ|²) is a sum of squares, one for each other line.
class Sphere {
 public:
  Sphere(const Ring& ring, Pair pair, const Probe& probe, const Enumeration& enumeration)
      : ring_(ring),
        n_(ring.n),
        pair_(pair),
        probe_(probe),
        enumeration_(enumeration),
        fixed_(enumeration.delta),
        open_(ring, pair) {
    if (!fixed_.allows(n_ - 1, false)) fixed_.lines = ~fixed_.lines;
    for (int d = 0; d < n_; ++d) {
      for (int s = 0; s < n_; ++s) {
        black_by_s_[s] |= (open_.black[d] >> s & 1U) << d;
        white_by_s_[s] |= (open_.white[d] >> s & 1U) << d;
      }
    }
  }

  uint64_t search() {
    const Square<int64_t> gram = scaled_gram(n_, open_, probe_.tilt);
    // No norm is above 2¹³, so this ends with κ below 2²⁸.
    int64_t kappa = std::clamp<int64_t>(probe_.limit, 1 << 12, 1 << 26);
    for (int64_t step = kappa / 32; !factor(gram, kappa += step);) step += step / 2;
    // Covers every rounding in `factor` and `descend`.
    const double error = std::ldexp(static_cast<double>(kappa) * n_ * n_ * n_, -24);
    radii_.fill(-1);
    for (int d = 1; d < n_; ++d) {
      if (probe_.limits[d] > kappa + 1) continue;
      radii_[d] = static_cast<double>((kappa - probe_.limits[d]) * n_ * n_ * d * (n_ - d)) + error;
      radius_ = std::max(radius_, radii_[d]);
    }
    if (radius_ >= 0) descend(n_ - 2, 0, 0, Sums{});
    return tried_;
  }

 private:
  using Sums = std::array<double, kMaxProofSide + 1>;

  // Cholesky's method. False if a pivot is not positive.
  bool factor(const Square<int64_t>& gram, int64_t kappa) {
    for (int i = 0; i < n_ - 1; ++i) {
      for (int j = 0; j <= i; ++j) {
        auto rest = static_cast<double>(kappa * n_ * n_ * (i == j ? n_ - 1 : -1) - gram[i][j]);
        for (int k = 0; k < j; ++k) rest -= factor_[i][k] * factor_[j][k];
        if (i == j && !(rest >= 1)) return false;
        factor_[i][j] = i == j ? std::sqrt(rest) : rest / factor_[j][j];
      }
    }
    return true;
  }

  // The lines above `line` are coloured. sums[j] is their share of square j, and `form` the squares that are
  // whole.
  void descend(int line, LineSet delta, double form, const Sums& sums) {
    if (line == 10) leave_if(*enumeration_.cancelled);
    for (; line >= 0 && form <= radius_; --line) {
      const double if_black = sums[line] + factor_[line][line];
      if (form + if_black * if_black <= radius_ && fixed_.allows(line, true)) {
        Sums next;
        for (int j = 0; j < line; ++j) next[j] = sums[j] + factor_[line][j];
        descend(line - 1, delta | 1U << line, form + if_black * if_black, next);
      }
      if (!fixed_.allows(line, false)) return;
      form += sums[line] * sums[line];
    }
    if (line >= 0) return;
    // A set and its complement have the same form.
    for (const LineSet candidate : {delta, delta ^ ring_.full}) {
      if (form <= radii_[std::popcount(candidate)]) complete(candidate);
    }
  }

  void complete(LineSet delta) {
    ++tried_;
    SkewScores scores;
    for (int s = 0; s < n_; ++s) {
      scores.black[s] = std::popcount(black_by_s_[s] & delta);
      scores.white[s] = std::popcount(white_by_s_[s] & ~delta);
    }
    if (is_hopeless(scores, enumeration_.target)) return;
    const uint32_t sizes = probe_.skew_sizes[std::popcount(delta)];
    Completions(scores, n_, enumeration_.sigma, [&](uint64_t sigma) {
      if ((sizes >> std::popcount(sigma) & 1U) != 0) enumeration_.visit(lines_of(ring_, pair_, delta, sigma));
    }).visit_all({enumeration_.target, enumeration_.target});
  }

  const Ring& ring_;
  int n_;
  Pair pair_;
  const Probe& probe_;
  const Enumeration& enumeration_;
  FixedLines fixed_;  // of δ or its complement, whichever has the last line white
  OpenCells open_;
  std::array<LineSet, kMaxProofSide> black_by_s_{};
  std::array<LineSet, kMaxProofSide> white_by_s_{};
  Square<double> factor_{};
  std::array<double, kMaxProofSide + 1> radii_{};  // by the size of δ
  double radius_ = -1;
  uint64_t tried_ = 0;
};

}  // namespace

uint64_t search_sphere(const Ring& ring, Pair pair, const Probe& probe, const Enumeration& enumeration) {
  return Sphere(ring, pair, probe, enumeration).search();
}

}  // namespace peaceable::proof::on_torus
