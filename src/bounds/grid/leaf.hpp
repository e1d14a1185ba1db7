// A leaf's multipliers, and the bound that they prove, in integers (docs/grid-ceiling.md).
#pragma once

#include <optional>

#include "bounds/grid/bins.hpp"

namespace peaceable::bins {

constexpr int64_t kUnit = 1 << 15;  // of the black weight, the moments' multipliers and the diagonal
constexpr int64_t kFine = 1 << 16;  // a unit is this many of a product's
constexpr int32_t kBoxFactor = 512;

// These keep every sum within 63 bits.
constexpr int32_t kMaxMoment = 1 << 17;
constexpr int32_t kMaxDiagonal = 1 << 24;
constexpr int32_t kMaxWeight = 1 << 20;
constexpr size_t kMaxProducts = 1 << 14;

constexpr int32_t kMaxSpread = 1 << 14;  // see Solution

// A cut times a partner. Partners 2b and 2b + 1 are kBoxFactor · (1 ± the mean of bin b + 1), and then come
// the cuts.
struct Product {
  int cut;
  int partner;
};

// Products have numbers, which a list keeps in rising order.
struct Weighted {
  int32_t number;
  int32_t weight;
};

constexpr int kPartnerRoom = 512;
constexpr int kMaxCuts = kPartnerRoom - 12 * kMostBins;
inline Product product_of(int number) { return {number / kPartnerRoom, number % kPartnerRoom}; }
inline int number_of(Product product) { return product.cut * kPartnerRoom + product.partner; }

struct Multipliers {
  int32_t black_weight = kUnit / 2;
  std::vector<int32_t> moments;   // as Bins::terms
  std::vector<int32_t> diagonal;  // as the bins
  std::vector<Weighted> products;
};

// min(B, W) ≤ density · n² + error · (n + kErrorShift).
constexpr int kErrorShift = kMostBins / 4;
struct Bound {
  int64_t total = 0;  // the density, times kUnit · m²
  int64_t jumps = 0;  // the error, times 4 · kUnit · m
};

// Both are rounded up.
double density_of(const Bins& bins, Bound bound);
double error_term_of(const Bins& bins, Bound bound);

// What the multipliers prove of the boards that meet the cuts. Nothing if they are out of range, or their
// matrix is not shown to be positive semidefinite.
std::optional<Bound> leaf_bound(const Bins& bins, const std::vector<Cut>& cuts,
                                const Multipliers& multipliers);

// The bound that the multipliers claim. The matrix is not checked, so it is unproved.
Bound claimed_bound(const Bins& bins, const Multipliers& multipliers);

// Multipliers that prove 1/2 of any board.
Multipliers trivial_multipliers(const Bins& bins);

}  // namespace peaceable::bins
