#include "proof/torus/sizes.hpp"
#include "proof/seeded_fault.hpp"

#include <algorithm>
#include <cmath>

namespace peaceable::proof::on_torus {
namespace {

// Any two families are independent, which limits each army, and any three limit their sum.
bool sizes_allow(int n, int target, const std::array<int, kFamilies>& sizes) {
  for (int i = 0; i < kFamilies; ++i) {
    for (int j = 0; j < i; ++j) {
      const int x = sizes[i];
      const int y = sizes[j];
      if (x * y < target || (n - x) * (n - y) < target) return false;
      for (int k = 0; k < j; ++k) {
        const int z = sizes[k];
        if (n * n - n * (x + y + z) + x * y + x * z + y * z < 2 * target) return false;
      }
    }
  }
  return true;
}

// Every term is below 2²⁶.
Gap gap_of(int n, int target, const std::array<int, kFamilies>& sizes, int tilt) {
  const auto [r, c, x, y] =
      std::array{2 * sizes[0] - n, 2 * sizes[1] - n, 2 * sizes[2] - n, 2 * sizes[3] - n};
  const int p = n * n + r * c;
  const int q = n * (r + c);
  const int mean = (8 * p + tilt * q) * (n * n + x * y) + (8 * q + tilt * p) * n * (x + y);
  return {128 * n * n * target - mean, 8 * y + tilt * n, 8 * x + tilt * n};
}

// A shape may borrow the gap of another tilt, at a price that grows with the distance.
Screen::Term term_of(const Shape& shape, int tilt, int borrowed) {
  const Gap& gap = shape.gaps[borrowed + kMaxTilt];
  const double scale = shape.norm_per_gap;
  // This covers the roundings here and in the kernel.
  const double constant = gap.constant > 0 ? scale * gap.constant * (1 - 0x1p-20) : 0;
  return {static_cast<float>(constant), static_cast<float>(scale * std::abs(gap.by_rows)),
          static_cast<float>(scale * std::abs(gap.by_columns)),
          static_cast<float>(2 * std::abs(tilt - borrowed))};
}

double norm_per_gap(int n, int d, int s) { return 2 / (n * std::sqrt(d * (n - d) * s * (n - s))); }

}  // namespace

ShapeBound::ShapeBound(const Ring& ring, Pair pair, int d, int s) {
  const int n = ring.n;
  const double per_gap = 1.0 / (128 * n * n);
  std::array<int, kProbingRoom> room;
  const LinearTerms terms(n, pair.rows, pair.columns, room.data());
  for (int tilt = -kMaxTilt; tilt <= kMaxTilt; ++tilt) {
    const Gap gap = gap_of(n, 0, {std::popcount(pair.rows), std::popcount(pair.columns), d, s}, tilt);
    base_[tilt + kMaxTilt] = per_gap * (terms.greatest(gap, d, s) - gap.constant);
  }
  per_norm_ = per_gap / norm_per_gap(n, d, s);
}

// Only the shapes and their gaps bear on soundness. The rest guesses which tests a pair will pass.
SizePlan::SizePlan(int n, int target, int rows, int columns, const Options& options) : n_(n) {
  const auto& [every_sieve, only] = options;
  for (int d = 0; d <= n; ++d) {
    for (int s = 0; s <= n; ++s) {
      if (only && only != std::pair(d, s)) continue;
      if (imbalance(n, d, s) < imbalance(n, rows, columns) ||
          !sizes_allow(n, target + seeded_fault(Fault::kShapes), {rows, columns, d, s}))
        continue;
      Shape& shape = shapes_.emplace_back(Shape{d, s, norm_per_gap(n, d, s)});
      for (int tilt = -kMaxTilt; tilt <= kMaxTilt; ++tilt)
        shape.gaps[tilt + kMaxTilt] = gap_of(n, target, {rows, columns, d, s}, tilt);
    }
  }
  if (shapes_.empty()) return;
  for (int tilt = -kMaxTilt; tilt <= kMaxTilt; ++tilt) {
    const auto squares = [&](int black) {
      return black * (8.0 + tilt) * (8 + tilt) + (n - black) * (8.0 - tilt) * (8 - tilt);
    };
    inverse_norms_[tilt + kMaxTilt] = 1 / (1.8 * std::sqrt(squares(rows) * squares(columns) / n));
  }
  for (Shape& shape : shapes_) {
    for (int tilt = -kMaxTilt; tilt <= kMaxTilt; ++tilt) {
      const double ratio = usual_ratio(term_of(shape, tilt, tilt), tilt);
      if (tilt > -kMaxTilt && ratio <= shape.usual_ratio) continue;
      shape.usual_ratio = ratio;
      shape.usual_tilt = tilt;
    }
  }
  std::ranges::stable_sort(shapes_, {}, &Shape::usual_ratio);
  // A sieve that most pairs would fail is not worth its time.
  constexpr std::array<double, 2> kLeastPromise = {1.03, 0.9};
  Choices choices = best_terms();
  for (auto& choice : choices) {
    for (auto& [ratio, term] : choice)
      term.constant *= 1 + static_cast<float>(seeded_fault(Fault::kSieve)) / 1000;
  }
  for (int screens = 1; screens <= 2; ++screens) {
    auto [promise, sieve] = best_sieve(choices, screens);
    if (every_sieve || promise > kLeastPromise[screens - 1]) sieves_.push_back(std::move(sieve));
  }
}

double SizePlan::usual_ratio(const Screen::Term& term, int tilt) const {
  const double root = std::sqrt(n_);
  const double linear = 0.8 * n_ * n_ * root;
  const double spectra = 4 * 2.8 * root;
  return (term.constant - (term.by_rows + term.by_columns) * linear - term.by_spectra * spectra) *
         inverse_norms_[tilt + kMaxTilt];
}

SizePlan::Choices SizePlan::best_terms() const {
  Choices choices(shapes_.size());
  for (size_t i = 0; i < shapes_.size(); ++i) {
    for (int t = 0; t < kTilts; ++t) {
      for (int borrowed = 0; borrowed < kTilts; ++borrowed) {
        const Screen::Term term = term_of(shapes_[i], t - kMaxTilt, borrowed - kMaxTilt);
        const double ratio = usual_ratio(term, t - kMaxTilt);
        if (borrowed == 0 || ratio > choices[i][t].first) choices[i][t] = {ratio, term};
      }
    }
  }
  return choices;
}

// The best sieve, with its least usual ratio.
std::pair<double, Sieve> SizePlan::best_sieve(const Choices& choices, int screens) {
  std::tuple<double, int, int> best = {-HUGE_VAL, 0, 0};
  for (int low = 0; low < kTilts; ++low) {
    for (int high = low + screens - 1; high < (screens == 1 ? low + 1 : kTilts); ++high) {
      double tightest = HUGE_VAL;
      for (const auto& choice : choices)
        tightest = std::min(tightest, std::max(choice[low].first, choice[high].first));
      best = std::max(best, {tightest, low, high});
    }
  }
  const auto [promise, low, high] = best;
  Sieve sieve = {{low - kMaxTilt, {}}, {high - kMaxTilt, {}}};
  for (const auto& choice : choices) {
    const bool higher = choice[high].first > choice[low].first;
    sieve[higher ? 1 : 0].terms.push_back(choice[higher ? high : low].second);
  }
  std::erase_if(sieve, [](const Screen& screen) { return screen.terms.empty(); });
  return {promise, sieve};
}

void SizePlan::add_probes(Pair pair, std::vector<Probe>& probes) const {
  std::array<int, kTilts> probe_of{};  // one more than its index
  std::array<int, kProbingRoom> room;
  const ShapeTable table = shape_table([](const auto& values) { return values.data(); });
  share_out_shapes(table, pair.rows, pair.columns, room.data(),
                   [&](const Shape& shape, int tilt, double square) {
                     int& number = probe_of[tilt + kMaxTilt];
                     if (number == 0) {
                       probes.push_back({tilt, INT64_MAX, {}});
                       probes.back().limits.fill(INT64_MAX);
                       number = static_cast<int>(probes.size());
                     }
                     const auto limit = static_cast<int64_t>(square);
                     Probe& probe = probes[number - 1];
                     probe.limit = std::min(probe.limit, limit);
                     probe.limits[shape.d] = std::min(probe.limits[shape.d], limit);
                     probe.skew_sizes[shape.d] |= 1U << shape.s;
                   });
}

}  // namespace peaceable::proof::on_torus
