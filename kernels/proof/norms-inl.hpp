// Shows that the norms of a batch of matrices (proof/sizes.hpp) are below their limits, one pair to a lane.
// Every target rounds alike, so which tests pass does not depend on the machine. docs/proofs.md bounds the
// errors.
#if defined(PEACEABLE_NORMS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PEACEABLE_NORMS_INL
#undef PEACEABLE_NORMS_INL
#else
#define PEACEABLE_NORMS_INL
#endif

#include <hwy/highway.h>

#include <cmath>

#include "kernels/proof/norm_tester.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::proof::on_torus::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::ScalableTag<float>;
using Words = hn::RebindToUnsigned<Floats>;
using Vector = hn::Vec<Floats>;
constexpr int kLanes = hn::MaxLanes(Floats());

HWY_INLINE Vector splat(double x) { return hn::Set(Floats(), static_cast<float>(x)); }

// c − ab, rounded once, also where the processor cannot do that.
HWY_INLINE Vector less_product(Vector c, Vector a, Vector b) {
#if HWY_NATIVE_FMA && HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  return hn::NegMulAdd(a, b, c);
#else
  std::array<std::array<float, kLanes>, 3> lanes;
  hn::StoreU(a, Floats(), lanes[0].data());
  hn::StoreU(b, Floats(), lanes[1].data());
  hn::StoreU(c, Floats(), lanes[2].data());
  for (int i = 0; i < kLanes; ++i) lanes[2][i] = std::fma(-lanes[0][i], lanes[1][i], lanes[2][i]);
  return hn::LoadU(Floats(), lanes[2].data());
#endif
}

class Norms {
 public:
  explicit Norms(int n) : n_(n) {
    for (int d = 0; d < n; ++d) halves_[2 * d % n] = static_cast<uint16_t>(d);
    for (int j = 0, start = 0; j < n; start += n - j, ++j) column_[j] = start - j;
    for (int h = 0; 2 * h < n; ++h) {
      for (int d = 0; d < n; ++d) {
        const int other = (d + h) % n;
        place_[h][(2 * d + h) % n] = static_cast<uint16_t>(column_[std::min(d, other)] + std::max(d, other));
      }
    }
  }

  // Clears `passed` for the pairs that fail a screen.
  void sift(const Sieve& sieve, const PairBatch& batch, size_t first, uint8_t* passed) {
    load(batch, first);
    const Vector by_rows = linear_term(row_sums_);
    for (int x = 0; x < n_; ++x) g_[x] = gamma_[x == 0 ? 0 : n_ - x];
    correlate(halves_.data(), sums_.data());
    const Vector by_columns = linear_term(sums_);
    const Vector by_spectra = hn::LoadU(Floats(), &batch.spectra[first]);
    auto alive = hn::FirstN(Floats(), kLanes);
    for (const Screen& screen : sieve) {
      Vector norm = splat(kMaxNorm);
      for (const Screen::Term& term : screen.terms) {
        const Vector rest = less_product(splat(term.constant), splat(term.by_rows), by_rows);
        norm = hn::Min(norm, less_product(less_product(rest, splat(term.by_columns), by_columns),
                                          splat(term.by_spectra), by_spectra));
      }
      norm = hn::Max(norm, hn::Zero(Floats()));
      alive = hn::And(alive, is_below(splat(screen.tilt), norm * norm));
    }
    report(alive, passed);
  }

  void probe(const PairBatch& batch, size_t first, uint8_t* passed) {
    load(batch, first);
    const Vector limit = hn::Min(hn::LoadU(Floats(), &batch.limits[first]), splat(kMaxNorm * kMaxNorm));
    report(is_below(hn::LoadU(Floats(), &batch.tilts[first]), limit), passed);
  }

 private:
  static constexpr int kRowBlock = 12;
  static constexpr int kMostOutputs = 13;  // at a time
  using Cycle = std::array<Vector, kMaxProofSide>;

  // The first of at most three blocks of about equal size, without a division.
  static HWY_INLINE int even_block(int count, int most) {
    return count <= most ? count : count <= 2 * most ? count / 2 : count / 3;
  }

  static void report(hn::Mask<Floats> mask, uint8_t* passed) {
    std::array<float, kLanes> lanes;
    hn::StoreU(hn::IfThenElseZero(mask, splat(1)), Floats(), lanes.data());
    for (int i = 0; i < kLanes; ++i) passed[i] = lanes[i] > 0 ? 1 : 0;
  }

  void load(const PairBatch& batch, size_t first) {
    const auto rows = hn::LoadU(Words(), &batch.rows[first]);
    const auto columns = hn::LoadU(Words(), &batch.columns[first]);
    for (int x = 0; x < n_; ++x) {
      const auto bit = hn::Set(Words(), 1U << x);
      f_[x] = f_[x + n_] = rho_[x] =
          hn::IfThenElse(hn::RebindMask(Floats(), hn::TestBit(rows, bit)), splat(1), splat(-1));
      g_[x] = gamma_[x] =
          hn::IfThenElse(hn::RebindMask(Floats(), hn::TestBit(columns, bit)), splat(1), splat(-1));
    }
    correlate(halves_.data(), row_sums_.data());
  }

  // Σ |n · sum − total|
  HWY_INLINE Vector linear_term(const Cycle& sums) const {
    Vector total = hn::Zero(Floats());
    for (int t = 0; t < n_; ++t) total = total + sums[t];
    Vector term = hn::Zero(Floats());
    for (int t = 0; t < n_; ++t) term = term + hn::Abs(hn::MulSub(splat(n_), sums[t], total));
    return term;
  }

  // Stores Σ f_[x + t] · g_[x], round the cycle, at out[places[t]]. All are whole numbers below 2²⁴, so it is
  // exact.
  HWY_NOINLINE void correlate(const uint16_t* places, Vector* out) const {
    for (int t = 0; t < n_;) {
      const int outputs = even_block(n_ - t, kMostOutputs);
      correlate_block<kMostOutputs>(outputs, &f_[t], places + t, out);
      t += outputs;
    }
  }

  // Where there are registers for it, a window of f stays in them, and each step loads one more.
  template <int kOutputs>
  HWY_INLINE void correlate_block(int outputs, const Vector* f, const uint16_t* places, Vector* out) const {
    if constexpr (kOutputs > 1) {
      if (outputs < kOutputs) return correlate_block<kOutputs - 1>(outputs, f, places, out);
    }
    std::array<Vector, kOutputs> sums;
    std::array<Vector, kOutputs> window;
#pragma GCC unroll 16
    for (int i = 0; i < kOutputs; ++i) {
      sums[i] = hn::Zero(Floats());
      window[i] = f[i];
    }
    const Vector* g = g_.data();
    for (ptrdiff_t left = n_; left > 0; left -= kOutputs, f += kOutputs, g += kOutputs) {
#pragma GCC unroll 16
      for (int step = 0; step < kOutputs; ++step) {
        if (step >= left) break;
        const Vector factor = g[step];
#pragma GCC unroll 16
        for (int i = 0; i < kOutputs; ++i)
          sums[i] = hn::MulAdd(kLanes >= 16 ? window[(step + i) % kOutputs] : f[step + i], factor, sums[i]);
        window[step] = f[step + kOutputs];
      }
    }
#pragma GCC unroll 16
    for (int i = 0; i < kOutputs; ++i) out[places[i]] = sums[i];
  }

  // G = M Mᵀ, before any mean is removed. Its entries (d, d + h) are one correlation.
  void fill_gram(Vector tilt) {
    const int n = n_;
    Cycle rho;
    Cycle gamma;
    for (int x = 0; x < n; ++x) {
      rho[x] = hn::MulAdd(rho_[x], splat(8), tilt);
      gamma[x] = hn::MulAdd(gamma_[x], splat(8), tilt);
    }
    for (int h = 0; 2 * h < n; ++h) {
      const auto multiply = [&](int x, int y) {
        const Vector product = rho[x] * rho[y];
        g_[x] = gamma[x] * gamma[y];
        f_[x] = product;
        f_[x + n] = product;
      };
      for (int x = 0; x < n - h; ++x) multiply(x, x + h);
      for (int x = n - h; x < n; ++x) multiply(x, x + h - n);
      correlate(place_[h].data(), matrix_.data());
    }
  }

  // Whether limit · |x|² − |Nᵀx|² is positive definite, in the basis eᵢ − e_last of the vectors with mean 0.
  hn::Mask<Floats> is_below(Vector tilt, Vector limit) {
    fill_gram(tilt);
    const int last = n_ - 1;
    const Vector peak = (splat(8) + hn::Abs(tilt)) * (splat(8) + hn::Abs(tilt));
    const Vector allowance = (limit + peak * peak * splat(4 * n_)) * splat(0x1p-12);
    const Vector kappa = limit - allowance;

    std::array<Vector, kMaxProofSide> edges;
    std::array<Vector, kMaxProofSide> leans;
    const Vector corner = (kappa - matrix_[column_[last] + last]) * splat(0.5);
    for (int i = 0; i < last; ++i) {
      edges[i] = matrix_[column_[i] + last] + corner;
      leans[i] = (row_sums_[i] - row_sums_[last]) * splat(64);
    }

    // L D Lᵀ a column at a time, keeping L D in place of G.
    auto positive = hn::FirstN(Floats(), kLanes);
    std::array<Vector, kMaxProofSide> inverses;
    std::array<Vector, kMaxProofSide> row;
    for (int j = 0; j < last; ++j) {
      const Vector* earlier = &matrix_[j];
      for (ptrdiff_t k = 0, stride = last; k < j; earlier += stride--, ++k) row[k] = *earlier * inverses[k];
      Vector* const column = &matrix_[column_[j]];
      column[j] = column[j] - kappa;
      const Vector lean = leans[j] * splat(-1.0 / n_);
      const Vector edge = edges[j];
      const auto entry = [&, edge, lean](ptrdiff_t i) {
        return less_product(edges[i] + edge - column[i], leans[i], lean);
      };
      // Blocks of equal height, as a short one would wait on its own results.
      for (int i = j; i < last;) {
        const int rows = even_block(last - i, kRowBlock);
        eliminate<kRowBlock>(rows, i, j, row.data(), entry);
        i += rows;
      }
      const auto sound = column[j] > splat(1);
      positive = hn::And(positive, sound);
      // A lane that has failed goes on with harmless numbers.
      inverses[j] = hn::IfThenElseZero(positive, splat(1) / column[j]);
    }
    return positive;
  }

  template <int kRows, class Entry>
  HWY_INLINE void eliminate(int rows, ptrdiff_t i, int j, const Vector* row, const Entry& entry) {
    if constexpr (kRows > 1) {
      if (rows < kRows) return eliminate<kRows - 1>(rows, i, j, row, entry);
    }
    std::array<Vector, kRows> rest;
    Vector* const column = &matrix_[column_[j] + i];
#pragma GCC unroll 12
    for (int r = 0; r < kRows; ++r) rest[r] = entry(i + r);
    const Vector* earlier = &matrix_[i];
    for (ptrdiff_t k = 0, stride = n_ - 1; k < j; earlier += stride--, ++k) {
      const Vector factor = row[k];
#pragma GCC unroll 12
      for (int r = 0; r < kRows; ++r) rest[r] = less_product(rest[r], earlier[r], factor);
    }
#pragma GCC unroll 12
    for (int r = 0; r < kRows; ++r) column[r] = rest[r];
  }

  int n_;
  std::array<int, kMaxProofSide> column_{};  // entry (i, j) of the lower triangle is at column_[j] + i
  std::array<std::array<uint16_t, kMaxProofSide>, kMaxProofSide / 2 + 1>
      place_{};                                   // of output t of correlation h
  std::array<uint16_t, kMaxProofSide> halves_{};  // output 2d belongs to line d
  Cycle rho_{}, gamma_{}, g_{}, sums_{};
  Cycle row_sums_{};
  std::array<Vector, 2 * kMaxProofSide> f_{};
  std::array<Vector, kMaxProofSide*(kMaxProofSide + 1) / 2> matrix_{};
};

}  // namespace peaceable::proof::on_torus::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
