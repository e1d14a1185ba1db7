// The norm tests of a proof on the torus. It queues the pairs that fail one.
//
// A test's matrix is too large for one thread's registers, so a *quad* of four threads shares it, with row i
// in thread i mod 4. Columns are made as the factorisation reaches them and rows are dropped as it leaves
// them, so a thread holds at most 80 entries. Each entry gets the operations of kernels/proof/norms-inl.hpp
// in the same order, and so the same bits.
#pragma once

#include "kernels/proof/gpu/pair_launch.hpp"
#include "kernels/proof/gpu/queues.hpp"
#include "kernels/proof/gpu/rounded.hpp"

namespace peaceable::proof::on_torus {

// NOLINTBEGIN(modernize-avoid-c-arrays): registers
template <int kVariant, class Threads>
class NormBlock {
 public:
  PEACEABLE_INLINE NormBlock(Threads& threads, const PairLaunch& launch)
      : threads_(threads), launch_(launch), n_(launch.n), place_(threads.index() & (kQuad - 1)) {}

  PEACEABLE_INLINE void run() {
    const uint32_t index =
        static_cast<uint32_t>(threads_.block() * kPairBlockThreads + threads_.index()) / kQuad;
    const auto count = static_cast<uint32_t>(launch_.count);
    if (index - index % (kWarpSize / kQuad) >= count) return;
    const QueuedPair* const pair = &launch_.in[index < count ? index : count - 1];
    const bool passed = passes(*pair);
    const bool queues = !passed && index < count && place_ == 0;
    const uint32_t place = claim_place(threads_, &launch_.totals[kQueued], queues);
    if (queues) launch_.out[place] = *pair;
  }

 private:
  // Each thread has kRows rows. Those that are too many come first, where they cost least.
  static constexpr int kRows = (2 * kVariant + kQuad - 1) / kQuad;
  static constexpr int kSpare = kQuad * kRows - 2 * kVariant;

  // A row of the uncentred matrix is a constant, plus one number on black's cells and another on white's.
  struct Row {
    uint32_t black, white;
    int term;  // its share of each of its entries in the Gram matrix
  };

  struct Entries {
    int base, black, white;

    PEACEABLE_INLINE explicit Entries(int tilt)
        : base(tilt * tilt - 64), black(128 + 16 * tilt), white(128 - 16 * tilt) {}

    // Of the Gram matrix, if the rows' terms add up to all that does not depend on both. It is exact.
    PEACEABLE_INLINE float product(Row a, Row b) const {
      const int either = popcount(logic<kEitherAndThird>(a.black, a.white, b.black | b.white));
      return static_cast<float>(a.term + b.term + black * (black - white) * popcount(a.black & b.black) +
                                white * (white - black) * popcount(a.white & b.white) +
                                black * white * either);
    }
  };

  PEACEABLE_INLINE bool passes(QueuedPair pair) {
    const bool sifts = launch_.screen_count > 0;
    int tilt = static_cast<int>(pair.tag % (1U << kTiltBits)) - kMaxTilt;
    float limit =
        fminf(rounded::times(static_cast<float>(pair.size), launch_.limit_factor), kMaxNorm * kMaxNorm);
    float second_limit = 0;
    if (sifts) {
      const float u = linear_term(pair.rows, pair.columns);
      const float v = linear_term(pair.rows, negated(pair.columns, n_));
      tilt = launch_.screens[0].tilt;
      limit = limit_of(launch_.screens[0], u, v, static_cast<float>(pair.size));
      if (launch_.screen_count > 1)
        second_limit = limit_of(launch_.screens[1], u, v, static_cast<float>(pair.size));
    }
    bool passed = true;
    PEACEABLE_NO_UNROLL
    for (int left = launch_.screen_count;; tilt = launch_.screens[1].tilt, limit = second_limit) {
      // Or the compiler would keep every count of bits for the second screen, in memory.
      pair.rows = unforeseen(pair.rows);
      passed = is_below(pair.rows, pair.columns, tilt, limit) && passed;
      if (--left <= 0) return passed;
    }
  }

  // Σ |n · sum − total| over the lines.
  PEACEABLE_INLINE float linear_term(uint32_t rows, uint32_t columns) {
    const int total = (2 * popcount(rows) - n_) * (2 * popcount(columns) - n_);
    uint32_t term = 0;
    PEACEABLE_UNROLL
    for (int r = 0; r <= 2 * kVariant / kQuad; ++r) {
      const int d = kQuad * r + place_;
      if (d < n_) term += abs(n_ * line_sum(rows, columns, d, n_) - total);
    }
    term += threads_.exchange(term, 1);
    return static_cast<float>(term + threads_.exchange(term, 2));
  }

  PEACEABLE_INLINE float limit_of(const ScreenView& screen, float u, float v, float spectra) {
    using namespace rounded;
    float norm = kMaxNorm;
    PEACEABLE_NO_UNROLL
    for (int i = place_; i < screen.count; i += kTermChunk) {
      const ScreenTerm* const terms = screen.terms + i;
      PEACEABLE_UNROLL
      for (int k = 0; k < kTermChunk; k += kQuad) {
        const ScreenTerm term = terms[k];
        const float rest = add_product(add_product(term.constant, term.by_rows, -u), term.by_columns, -v);
        norm = fminf(norm, add_product(rest, term.by_spectra, -spectra));
      }
    }
    norm = fminf(norm, same_bits<float>(threads_.exchange(same_bits<uint32_t>(norm), 1)));
    norm = fminf(norm, same_bits<float>(threads_.exchange(same_bits<uint32_t>(norm), 2)));
    norm = fmaxf(norm, 0);
    return times(norm, norm);
  }

  // The value that the holder of row i has.
  template <class T>
  PEACEABLE_INLINE T from_row(int i, T value) {
    return rounded::same_bits<T>(threads_.broadcast_in_quad(rounded::same_bits<uint32_t>(value), i % kQuad));
  }

  PEACEABLE_INLINE Row row_at(int d, uint32_t rows, uint32_t columns, const Entries& entries) const {
    const uint32_t turned_rows = turned(rows, d, n_);
    const uint32_t turned_columns = turned(columns, n_ - d, n_);
    const uint32_t black = unforeseen(turned_rows & turned_columns);
    const uint32_t white = unforeseen(~(turned_rows | turned_columns) & ((1U << n_) - 1));
    return {black, white, entries.base * (entries.black * popcount(black) + entries.white * popcount(white))};
  }

  // Whether limit · |x|² − |Nᵀx|² is positive definite, in the basis eᵢ − e_last of the vectors with mean 0.
  PEACEABLE_INLINE bool is_below(uint32_t black_rows, uint32_t black_columns, int tilt, float limit) {
    using namespace rounded;
    const int last = n_ - 1;
    const auto peak = static_cast<float>((8 + abs(tilt)) * (8 + abs(tilt)));
    const float allowance = times(add(limit, times(times(peak, peak), static_cast<float>(4 * n_))), 0x1p-12F);
    const float kappa = add(limit, -allowance);

    const Entries entries(tilt);
    const int of_both = n_ * entries.base * entries.base;
    const Row last_row = row_at(last, black_rows, black_columns, entries);
    const Row last_column = {last_row.black, last_row.white, last_row.term + of_both};
    const float corner = times(add(kappa, -entries.product(last_row, last_column)), 0.5F);
    const auto cells_of = [](Row row) { return popcount(row.black) + popcount(row.white); };
    const auto place = static_cast<int>(unforeseen(place_));
    Row rows[kRows];
    float edges[kRows];
    float leans[kRows];
    PEACEABLE_UNROLL
    for (int r = 0; r < kRows; ++r) {
      const auto i = static_cast<uint32_t>(kQuad * r + place - kSpare);
      rows[r] = row_at(i < static_cast<uint32_t>(last) ? static_cast<int>(i) : last, black_rows,
                       black_columns, entries);
      edges[r] = add(entries.product(rows[r], last_column), corner);
      leans[r] = static_cast<float>(128 * (cells_of(rows[r]) - cells_of(last_row)));
    }

    // L D Lᵀ a column at a time, keeping L D. What is worked out above the diagonal is never used.
    float factors[kRows][kQuad * kRows];
    float inverses[kQuad * kRows];  // negated
    bool positive = true;
    PEACEABLE_UNROLL
    for (int j = kSpare; j < kQuad * kRows; ++j) {
      if (kVariant == kLeastNormVariant && j % 2 == 0 && j >= last) break;
      const int top = j / kQuad;
      const Row column = {from_row(j, rows[top].black), from_row(j, rows[top].white),
                          from_row(j, rows[top].term + of_both)};
      const float edge = from_row(j, edges[top]);
      const float lean = from_row(j, times(leans[top], launch_.inverse_n));
      PEACEABLE_UNROLL
      for (int r = top; r < kRows; ++r) {
        float product = entries.product(rows[r], column);
        if (r == top && place_ == j % kQuad) product = add(product, -kappa);
        factors[r][j] = add_product(add(add(edges[r], edge), -product), leans[r], lean);
      }
      PEACEABLE_UNROLL
      for (int k = kSpare; k < j; ++k) {
        const float factor = from_row(j, times(factors[top][k], inverses[k]));
        PEACEABLE_UNROLL
        for (int r = top; r < kRows; ++r) factors[r][j] = add_product(factors[r][j], factors[r][k], factor);
      }
      const float pivot = from_row(j, factors[top][j]);
      positive = positive && pivot > 1;
      inverses[j] = inverse(positive ? -pivot : 0x1p100F);  // a test that has failed goes on harmlessly
    }
    return positive;
  }

  Threads& threads_;
  const PairLaunch& launch_;
  const int n_;
  const int place_;  // in the quad
};
// NOLINTEND(modernize-avoid-c-arrays)

}  // namespace peaceable::proof::on_torus
