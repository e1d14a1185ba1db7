#include "bounds/grid/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "bounds/grid/semidefinite.hpp"

namespace peaceable::bins {
namespace {

constexpr float kSpreadUnit = 1024;

Vector real_vector(const std::vector<int32_t>& integers, float unit) {
  return Eigen::Map<const Eigen::VectorXi>(integers.data(), std::ssize(integers)).cast<float>() / unit;
}

int32_t rounded(double x, int32_t limit) {
  return std::isnan(x) ? 0 : static_cast<int32_t>(std::lround(std::clamp<double>(x, -limit, limit)));
}

Point point_of(const Lagrangian& lagrangian, const Multipliers& multipliers) {
  Point point = {static_cast<float>(multipliers.black_weight) / kUnit,
                 real_vector(multipliers.moments, kUnit),
                 real_vector(multipliers.diagonal, kUnit),
                 {},
                 Vector(multipliers.products.size())};
  for (const auto [number, weight] : multipliers.products) {
    point.product_weights[std::ssize(point.products)] =
        static_cast<float>(weight / lagrangian.product_unit(number));
    point.products.push_back(number);
  }
  return point;
}

}  // namespace

Relaxation::Relaxation(const Bins& bins, const std::vector<Cut>& cuts, const Multipliers& start,
                       const std::vector<int32_t>& spread)
    : lagrangian(bins, cuts), point(point_of(lagrangian, start)) {
  const Matrix factor =
      real_vector(spread, kSpreadUnit).reshaped(bins.size(), std::ssize(spread) / bins.size());
  lagrangian.moments = factor * factor.transpose();
  if (point.products.empty()) point.diagonal = point.diagonal.cwiseMax(0.01F * lagrangian.masses.cwiseAbs2());
}

void Relaxation::renew_products() {
  constexpr float kSeed = 0.004F;
  const Matrix values = lagrangian.product_values(lagrangian.moments);
  const auto boxes = values.cols() - values.rows();
  std::multimap<float, int> violated;
  for (int cut = 0; cut < values.rows(); ++cut) {
    for (int partner = 0; partner < boxes + cut; ++partner) {
      if (values(cut, partner) < 0) violated.emplace(values(cut, partner), number_of({cut, partner}));
    }
  }
  std::map<int, float> kept;
  for (int i = 0; i < point.product_weights.size(); ++i) {
    if (point.product_weights[i] > kSeed / 16) kept[point.products[i]] = point.product_weights[i];
  }
  const size_t most = std::min(kept.size() + 2 * boxes, kMaxProducts);
  for (const auto& [value, number] : violated) {
    if (kept.size() < most) kept.try_emplace(number, kSeed);
  }
  point.products.clear();
  point.product_weights.resize(std::ssize(kept));
  for (const auto& [number, weight] : kept) {
    point.product_weights[std::ssize(point.products)] = weight;
    point.products.push_back(number);
  }
}

Multipliers Relaxation::multipliers(int grain) const {
  Multipliers multipliers;
  multipliers.black_weight = rounded(point.black_weight * kUnit, kUnit);
  for (const float q : point.moments)
    multipliers.moments.push_back(grain *
                                  rounded(static_cast<double>(q) * kUnit / grain, kMaxMoment / grain));
  for (const float d : point.diagonal) multipliers.diagonal.push_back(rounded(d * kUnit, kMaxDiagonal));
  for (int i = 0; i < point.product_weights.size(); ++i) {
    const int32_t weight =
        rounded(point.product_weights[i] * lagrangian.product_unit(point.products[i]), kMaxWeight);
    if (weight > 0) multipliers.products.push_back({point.products[i], weight});
  }
  Point exact = point_of(lagrangian, multipliers);
  lagrangian.repair(exact);
  constexpr int kSpare = kSemidefiniteMargin / (4 * kFine) + 2;
  for (int bin = 0; bin < exact.diagonal.size(); ++bin)
    multipliers.diagonal[bin] = rounded(exact.diagonal[bin] * kUnit + kSpare, kMaxDiagonal);
  return multipliers;
}

std::vector<int32_t> Relaxation::spread() const {
  const auto [values, vectors] = positive_spectrum(lagrangian.moments);
  std::vector<int32_t> spread;
  for (int k = 0; k < values.size(); ++k) {
    for (int bin = 0; values[k] > 0.003F && bin < vectors.rows(); ++bin)
      spread.push_back(rounded(vectors(bin, k) * std::sqrt(values[k]) * kSpreadUnit, kMaxSpread));
  }
  spread.resize(std::max<size_t>(spread.size(), vectors.rows()));  // an empty one could never be split
  return spread;
}

Vector Relaxation::centre() const {
  const Matrix& moments = lagrangian.moments;
  return moments.col(0).tail(moments.rows() - 1) / std::max(moments(0, 0), 1e-3F);
}

// The relaxation gains on real boards by ⟨form, covariance⟩. The cut is across the direction that holds most
// of that gain, and takes away about half of that direction's. A share of the diagonal stands for what the
// higher levels gain.
Promise Relaxation::promising_cut() const {
  constexpr float kShareOfDiagonal = 0.2F;
  const Vector means = centre();
  const auto count = means.size();
  const auto [variances, axes] = spectrum(lagrangian.moments.bottomRightCorner(count, count) /
                                              std::max(lagrangian.moments(0, 0), 1e-3F) -
                                          means * means.transpose());
  const Matrix factor = axes * variances.cwiseMax(1e-9F).cwiseSqrt().asDiagonal();
  const Matrix form = lagrangian.form_on_means(
      {point.black_weight, point.moments, -kShareOfDiagonal * point.diagonal, {}, {}});
  const Matrix pushed = form.bottomRightCorner(count, count) * factor;
  const auto [gains, directions] = spectrum(factor.transpose() * pushed);
  const float squares = static_cast<float>(point.moments.size()) / kMoments;
  return {cut_through(means, pushed * directions.col(count - 1)), gains[count - 1] / squares / 2};
}

Cut cut_through(const Vector& centre, const Vector& direction) {
  const double scale = static_cast<double>(kMaxCutWeight) / direction.cwiseAbs().maxCoeff();
  Cut cut = {0};
  double constant = 0;
  for (int bin = 0; bin < direction.size(); ++bin) {
    cut.push_back(rounded(scale * direction[bin], kMaxCutWeight));
    constant -= cut.back() * static_cast<double>(centre[bin]);
  }
  cut[0] = rounded(constant, kMaxCutConstant);
  return cut;
}

}  // namespace peaceable::bins
