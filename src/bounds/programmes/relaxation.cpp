#include "bounds/programmes/relaxation.hpp"

#include <glpk.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace peaceable {
namespace {

constexpr int kRowsPerProduct = 4;
constexpr int64_t kUnitSquared = int64_t{kUnit} * kUnit;

double real(int64_t x) { return std::ldexp(static_cast<double>(x), -kSizeBits); }

}  // namespace

Relaxation::Relaxation(const Programme& programme)
    : programme_(programme), lp_(glp_create_prob(), glp_delete_prob) {
  for (unsigned region = 0; region < programme.regions(); ++region) {
    const auto holds = [&](Programme::Pair pair) { return (region & pair.mask()) == pair.mask(); };
    if (std::none_of(programme.disjoint.begin(), programme.disjoint.end(), holds)) regions_.push_back(region);
  }
  first_size_column_ = static_cast<int>(regions_.size());
  value_column_ = first_size_column_ + static_cast<int>(programme.sets.size());

  rows_.push_back({within(0), Sense::kEqual, kUnitSquared});
  for (int set = 0; set < std::ssize(programme.sets); ++set) {
    rows_.push_back({within(1U << set), Sense::kEqual, 0});
    rows_.back().terms.emplace_back(first_size_column_ + set, -kUnit);
  }
  for (const std::vector<unsigned>& army : {programme.black_regions, {0}}) {
    rows_.push_back({{{value_column_, kUnit}}, Sense::kAtMost, 0});
    for (const unsigned region : army) {
      rows_.back().terms.emplace_back(std::find(regions_.begin(), regions_.end(), region) - regions_.begin(),
                                      -kUnit);
    }
  }
  fixed_rows_ = rows_.size();

  glp_term_out(GLP_OFF);
  glp_set_obj_dir(lp_.get(), GLP_MAX);
  glp_add_cols(lp_.get(), value_column_ + 1);
  glp_add_rows(lp_.get(), static_cast<int>(fixed_rows_ + kRowsPerProduct * programme.products.size() +
                                           programme.six_cell_sets.size() + programme.root_limits.size()));
  glp_set_obj_coef(lp_.get(), value_column_ + 1, 1);
}

std::vector<std::pair<int, int64_t>> Relaxation::within(unsigned sets) const {
  std::vector<std::pair<int, int64_t>> terms;
  for (int column = 0; column < first_size_column_; ++column) {
    if ((regions_[column] & sets) == sets) terms.emplace_back(column, kUnit);
  }
  return terms;
}

// McCormick's envelope: (x − a)(y − b) has a known sign for each corner (a, b) of the box.
void Relaxation::add_product_rows(const Box& box) {
  for (const auto& product : programme_.products) {
    for (int corner = 0; corner < kRowsPerProduct; ++corner) {
      const int64_t a = (corner % 2 == 0 ? box.low : box.high)[product.first];
      const int64_t b = (corner / 2 == 0 ? box.low : box.high)[product.second];
      rows_.push_back({within(product.mask()), corner % 2 == corner / 2 ? Sense::kAtLeast : Sense::kAtMost,
                       -product.factor * a * b});
      rows_.back().terms.emplace_back(first_size_column_ + product.first, -product.factor * b);
      rows_.back().terms.emplace_back(first_size_column_ + product.second, -product.factor * a);
    }
  }
}

// y(1 − y) lies above its chord. A point keeps a little clear of the constraint, so that rounding cannot
// break it.
void Relaxation::add_six_cell_rows(const Box& box) {
  for (const int set : programme_.six_cell_sets) {
    const int64_t a = box.low[set];
    const int64_t b = box.high[set];
    Row row = {{{first_size_column_ + set, a + b - kUnit}},
               Sense::kAtLeast,
               a * b + (box.low == box.high ? kUnit / 64 : 0)};
    for (int column = 0; column < first_size_column_; ++column) {
      if (std::popcount(regions_[column]) % 2 == 1) row.terms.emplace_back(column, 3 * kUnit);
    }
    rows_.push_back(std::move(row));
  }
}

void Relaxation::add_root_rows(const Box& box) {
  for (const auto& pair : programme_.root_limits) {
    const double y = real(box.low[pair.first]);
    const double root = std::sqrt(real(box.low[pair.second]));
    const bool applies = box.low == box.high && y <= 2 * root && 2 * root <= 1;
    const double limit = applies ? std::floor((y * root - y * y / 4) * kUnit) : kUnit;
    rows_.push_back({within(pair.mask()), Sense::kAtMost, static_cast<int64_t>(limit) * kUnit});
  }
}

std::pair<int64_t, int64_t> Relaxation::column_range(int column, const Box& box) const {
  if (column < first_size_column_ || column == value_column_) return {0, kUnit};
  return {box.low[column - first_size_column_], box.high[column - first_size_column_]};
}

// GLPK counts from 1.
bool Relaxation::run_simplex(const Box& box) {
  std::vector<int> columns;
  std::vector<double> values;
  for (int r = 0; r < std::ssize(rows_); ++r) {
    columns.assign(1, 0);
    values.assign(1, 0);
    for (const auto& [column, coefficient] : rows_[r].terms) {
      columns.push_back(column + 1);
      values.push_back(real(coefficient));
    }
    glp_set_mat_row(lp_.get(), r + 1, static_cast<int>(rows_[r].terms.size()), columns.data(), values.data());
    const int type = rows_[r].sense == Sense::kEqual    ? GLP_FX
                     : rows_[r].sense == Sense::kAtMost ? GLP_UP
                                                        : GLP_LO;
    glp_set_row_bnds(lp_.get(), r + 1, type, real(rows_[r].right) / kUnit, real(rows_[r].right) / kUnit);
  }
  for (int column = 0; column <= value_column_; ++column) {
    const auto [low, high] = column_range(column, box);
    glp_set_col_bnds(lp_.get(), column + 1, low == high ? GLP_FX : GLP_DB, real(low), real(high));
  }
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = GLP_DUALP;
  settings.it_lim = 2000;
  settings.tol_bnd = settings.tol_dj = 1e-10;
  const auto solved = [&] {
    return glp_simplex(lp_.get(), &settings) == 0 && glp_get_status(lp_.get()) == GLP_OPT;
  };
  if (solved()) return true;
  // The last box's basis can be singular for this one.
  glp_std_basis(lp_.get());
  return solved();
}

// For any multipliers π of the right signs, value = π·(rows) + (objective − π·A)·x, and the ranges of the
// columns bound the second term.
double Relaxation::dual_bound(const Box& box) const {
  constexpr int kDualBits = 40;
  constexpr double kMaxDual = 1 << 20;  // so each term is below 2¹¹⁰
  std::vector<__int128_t> reduced(value_column_ + 1);
  reduced[value_column_] = __int128_t{kUnit} << kDualBits;
  __int128_t bound = 0;
  for (int r = 0; r < std::ssize(rows_); ++r) {
    const Row& row = rows_[r];
    const double dual = glp_get_row_dual(lp_.get(), r + 1);
    if (!(std::abs(dual) < kMaxDual) || (row.sense == Sense::kAtMost && dual < 0) ||
        (row.sense == Sense::kAtLeast && dual > 0))
      continue;
    const __int128_t multiplier = std::llround(std::ldexp(dual, kDualBits));
    bound += multiplier * row.right;
    for (const auto& [column, coefficient] : row.terms) reduced[column] -= multiplier * coefficient;
  }
  for (int column = 0; column <= value_column_; ++column) {
    const auto [low, high] = column_range(column, box);
    bound += reduced[column] * (reduced[column] > 0 ? high : low);
  }
  // Rounded up to a multiple of 2⁻⁵², which a double holds exactly.
  constexpr int kDropped = kDualBits + 2 * kSizeBits - 52;
  const __int128_t rounded =
      std::clamp<__int128_t>((bound + (__int128_t{1} << kDropped) - 1) >> kDropped, 0, int64_t{1} << 52);
  return std::ldexp(static_cast<double>(rounded), -52);
}

Relaxed Relaxation::solve(const Box& box) {
  rows_.resize(fixed_rows_);
  add_product_rows(box);
  add_six_cell_rows(box);
  add_root_rows(box);
  const bool solved = run_simplex(box);
  Relaxed relaxed;
  relaxed.sizes = box.low;
  if (solved) {
    relaxed.proved = dual_bound(box);
    relaxed.value = glp_get_obj_val(lp_.get());
    relaxed.regions.resize(programme_.regions());
    for (int column = 0; column < first_size_column_; ++column)
      relaxed.regions[regions_[column]] = glp_get_col_prim(lp_.get(), column + 1);
    for (int set = 0; set < std::ssize(programme_.sets); ++set) {
      const double size = glp_get_col_prim(lp_.get(), first_size_column_ + set + 1);
      relaxed.sizes[set] =
          std::clamp(static_cast<int32_t>(std::lround(size * kUnit)), box.low[set], box.high[set]);
    }
  }
  int row = static_cast<int>(fixed_rows_);
  for (const auto& product : programme_.products) {
    double price = 1e-3;
    for (int corner = 0; corner < kRowsPerProduct; ++corner)
      price += solved ? std::abs(glp_get_row_dual(lp_.get(), ++row)) : 0;
    const double first = real(box.high[product.first] - box.low[product.first]);
    const double second = real(box.high[product.second] - box.low[product.second]);
    // The envelope's slack is proportional to both widths. The wider side takes more of the blame.
    relaxed.blame[product.first] += price * product.factor * first * second * std::sqrt(first);
    relaxed.blame[product.second] += price * product.factor * first * second * std::sqrt(second);
  }
  for (const int set : programme_.six_cell_sets) {
    const double width = real(box.high[set] - box.low[set]);
    if (solved)
      relaxed.blame[set] += std::abs(glp_get_row_dual(lp_.get(), ++row)) * width * width * std::sqrt(width);
  }
  return relaxed;
}

}  // namespace peaceable
