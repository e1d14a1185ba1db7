#include "bounds/grid/solver.hpp"

#include <lbfgs.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "bounds/grid/lagrangian.hpp"
#include "bounds/grid/semidefinite.hpp"

namespace peaceable::bins {
namespace {

constexpr float kSpreadUnit = 1024;

// Tuned on the time to prove 0.163 and 0.16, with 16 bins.
constexpr int kRounds = 8;
constexpr int kColdRounds = 5;  // more, and first, where there are no second moments to start from
constexpr int kStepsPerRound = 40;
constexpr float kPullPerSquare = 800;
constexpr double kFirstHeat = 0.0025;
constexpr double kLeastHeat = 0.0004;
constexpr double kCooling = 0.55;
constexpr double kFirstHope = 0.002;  // how far the estimate may yet fall
constexpr double kFadingOfHope = 0.6;

// One run of L-BFGS. Its variables are scaled to like curvature, and those that must be positive are squared
// or bent.
class Descent {
 public:
  Descent(Lagrangian& lagrangian, Point& point, const Cancelled& cancelled)
      : lagrangian_(lagrangian),
        point_(point),
        cancelled_(cancelled),
        side_(std::sqrt(static_cast<float>(point.moments.size()) / kMoments)) {}

  void run(int iterations) {
    Vector start(1 + point_.moments.size() + point_.diagonal.size() + point_.product_weights.size());
    Vector unbent = point_.diagonal.array() - kBend * kBend / point_.diagonal.array().max(kBend / 100);
    unbent[0] = point_.diagonal[0];
    start << std::atanh(std::clamp(2 * point_.black_weight - 1, -0.99F, 0.99F)) * side_ / 2, point_.moments,
        unbent.cwiseQuotient(lagrangian_.masses) / kDiagonalScale,
        (point_.product_weights / kProductScale).cwiseSqrt();
    const int size = static_cast<int>(start.size());
    const std::unique_ptr<double, void (*)(double*)> x(lbfgs_malloc(size), lbfgs_free);
    Eigen::Map<Eigen::VectorXd>(x.get(), size) = start.cast<double>();
    lbfgs_parameter_t options;
    lbfgs_parameter_init(&options);
    options.m = 8;
    options.epsilon = 0;
    options.max_iterations = iterations;
    options.max_linesearch = 12;
    // A line search that fails leaves the last good point, which is all that is wanted.
    lbfgs(size, x.get(), nullptr, evaluate, is_cancelled, this, &options);
    std::vector<double> slope(size);
    evaluate(this, x.get(), slope.data(), size, 0);
  }

 private:
  static constexpr float kBend = 0.003F;
  static constexpr float kDiagonalScale = 0.4F;
  static constexpr float kProductScale = 20;

  static double evaluate(void* self, const double* x, double* slope, int size, double /*step*/) {
    return static_cast<Descent*>(self)->at(Eigen::Map<const Eigen::VectorXd>(x, size).cast<float>(),
                                           {slope, size});
  }

  static int is_cancelled(void* self, const double* /*x*/, const double* /*slope*/, double /*value*/,
                          double /*x_norm*/, double /*slope_norm*/, double /*step*/, int /*size*/,
                          int /*iteration*/, int /*evaluations*/) {
    return static_cast<Descent*>(self)->cancelled_() ? 1 : 0;
  }

  double at(const Vector& x, Eigen::Map<Eigen::VectorXd> slope) {
    const auto moments = point_.moments.size();
    const auto bins = point_.diagonal.size();
    const Vector products = x.segment(1 + moments + bins, point_.product_weights.size());
    const float lean = std::tanh(2 * x[0] / side_);
    const Vector unbent = x.segment(1 + moments, bins).cwiseProduct(lagrangian_.masses) * kDiagonalScale;
    const Vector root = (unbent.array().square() + 4 * kBend * kBend).sqrt();
    point_.black_weight = (1 + lean) / 2;
    point_.moments = x.segment(1, moments);
    point_.diagonal = ((unbent + root) / 2).cwiseMax(kBend / 100);
    point_.diagonal[0] = unbent[0];
    point_.product_weights = kProductScale * products.cwiseAbs2();
    const double value = lagrangian_.evaluate(point_, slope_);
    Vector bend = point_.diagonal.cwiseQuotient(root);
    bend[0] = 1;
    Vector all(x.size());
    all << slope_.black_weight * (1 - lean * lean) / side_, slope_.moments,
        slope_.diagonal.cwiseProduct(bend).cwiseProduct(lagrangian_.masses) * kDiagonalScale,
        2 * kProductScale * slope_.product_weights.cwiseProduct(products);
    slope = all.cast<double>();
    return value;
  }

  Lagrangian& lagrangian_;
  Point& point_;
  const Cancelled& cancelled_;
  float side_;
  Point slope_;
};

// Drops the products that have no weight left, and gives a little to those that the relaxation violates most.
void renew_products(const Lagrangian& lagrangian, Point& point) {
  constexpr float kSeed = 0.01F;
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
  const size_t most = std::min(kept.size() + 4 * boxes, kMaxProducts);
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

// Rounds the moments' multipliers to multiples of `grain`, and then gives the diagonal what it needs.
Multipliers multipliers_of(const Lagrangian& lagrangian, const Point& point, int grain) {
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

std::vector<int32_t> spread_of(const Matrix& moments) {
  const auto [values, vectors] = spectrum(moments);
  std::vector<int32_t> spread;
  for (int k = 0; k < values.size(); ++k) {
    for (int bin = 0; values[k] > 0.003F && bin < values.size(); ++bin)
      spread.push_back(rounded(vectors(bin, k) * std::sqrt(values[k]) * kSpreadUnit, 1 << 14));
  }
  return spread;
}

// The relaxation gains on real boards by ⟨form, covariance⟩. The cut passes through the centre of its means,
// and across the direction that holds most of that gain. A share of the diagonal stands for what the higher
// levels gain.
Cut split_of(const Lagrangian& lagrangian, const Point& point) {
  constexpr float kShareOfDiagonal = 0.2F;
  const auto count = lagrangian.moments.rows() - 1;
  const Matrix moments = lagrangian.moments / std::max(lagrangian.moments(0, 0), 1e-3F);
  const Vector centre = moments.col(0).tail(count);
  const auto [variances, axes] =
      spectrum(moments.bottomRightCorner(count, count) - centre * centre.transpose());
  const Matrix spread = axes * variances.cwiseMax(1e-9F).cwiseSqrt().asDiagonal();
  const Matrix form = lagrangian.form_on_means(
      {point.black_weight, point.moments, -kShareOfDiagonal * point.diagonal, {}, {}});
  const Matrix pushed = form.bottomRightCorner(count, count) * spread;
  const Vector direction = pushed * spectrum(spread.transpose() * pushed).second.col(count - 1);
  Cut cut = {0};
  double constant = 0;
  for (int bin = 0; bin < count; ++bin) {
    cut.push_back(rounded(direction[bin] * kMaxCutWeight / direction.cwiseAbs().maxCoeff(), kMaxCutWeight));
    constant -= cut.back() * static_cast<double>(centre[bin]);
  }
  cut[0] = rounded(constant, kMaxCutConstant);
  return cut;
}

}  // namespace

std::optional<Solution> solve(const Bins& bins, const std::vector<Cut>& cuts, const Solution& start,
                              double aim, const Cancelled& cancelled) {
  Lagrangian lagrangian(bins, cuts);
  const Matrix spread =
      real_vector(start.spread, kSpreadUnit).reshaped(bins.size(), std::ssize(start.spread) / bins.size());
  lagrangian.moments = spread * spread.transpose();
  lagrangian.pull = kPullPerSquare * static_cast<float>(bins.squares());
  // A saved leaf has no second moments, and without those its multipliers are a worse start than none.
  Point point = point_of(lagrangian, start.spread.empty() ? trivial_multipliers(bins) : start.multipliers);
  if (point.products.empty()) point.diagonal = point.diagonal.cwiseMax(0.01F * lagrangian.masses.cwiseAbs2());
  Solution best = {start.multipliers, {}, start.bound};
  const auto offer = [&](int grain, double below) {
    Multipliers multipliers = multipliers_of(lagrangian, point, grain);
    if (density_of(bins, claimed_bound(bins, multipliers)) >= below) return false;
    const std::optional<Bound> bound = leaf_bound(bins, cuts, multipliers);
    if (bound) best = {std::move(multipliers), {}, *bound};
    return bound.has_value();
  };
  for (int round = start.spread.empty() ? -kColdRounds : 0; round < kRounds; ++round) {
    lagrangian.heat =
        static_cast<float>(std::max(kFirstHeat * std::pow(kCooling, std::max(round, -2)), kLeastHeat));
    renew_products(lagrangian, point);
    Descent(lagrangian, point, cancelled).run(kStepsPerRound);
    if (cancelled()) return std::nullopt;
    lagrangian.advance();
    const double estimate = lagrangian.estimate(point);
    if (estimate < aim && offer(1, aim)) {
      // Coarser numbers make a smaller file.
      for (const int grain : {32, 16, 8, 4, 2}) {
        if (offer(grain, aim)) break;
      }
      return best;
    }
    if (round >= 1 && estimate > aim + kFirstHope * std::pow(kFadingOfHope, round)) break;
  }
  offer(1, density_of(bins, start.bound));
  best.spread = spread_of(lagrangian.moments);
  best.split = split_of(lagrangian, point);
  return best;
}

}  // namespace peaceable::bins
