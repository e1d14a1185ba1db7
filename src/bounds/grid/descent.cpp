#include "bounds/grid/descent.hpp"

#include <lbfgs.h>

#include <algorithm>
#include <cmath>
#include <memory>

namespace peaceable::bins {
namespace {

// libLBFGS first tries a step of length 1, and gives up if that is far too long. So its unit is this short.
constexpr double kFirstStep = 0.01;

// These bring the variables to like curvature.
constexpr float kDiagonalScale = 0.25F;
constexpr float kProductScale = 20;
constexpr float kTurnScale = 3;

constexpr float kBend = 0.003F;
constexpr double kSharpness = 2000;  // of the soft maximum of two children's densities

// A node's point as variables with no constraints: those that must be positive are squared or bent.
class Variables {
 public:
  explicit Variables(Relaxation& node)
      : lagrangian_(node.lagrangian),
        point_(node.point),
        side_(std::sqrt(static_cast<float>(point_.moments.size()) / kMoments)) {}

  Eigen::Index size() const {
    return 1 + point_.moments.size() + point_.diagonal.size() + point_.product_weights.size();
  }

  Vector now() const {
    Vector x(size());
    Vector unbent = point_.diagonal.array() - kBend * kBend / point_.diagonal.array().max(kBend / 100);
    unbent[0] = point_.diagonal[0];
    x << std::atanh(std::clamp(2 * point_.black_weight - 1, -0.99F, 0.99F)) * side_ / 2, point_.moments,
        unbent.cwiseQuotient(lagrangian_.masses) / kDiagonalScale,
        (point_.product_weights / kProductScale).cwiseSqrt();
    return x;
  }

  // Moves the point there, and gives the Lagrangian.
  double move_to(const Eigen::Ref<const Vector>& x, Eigen::Ref<Vector> slope) {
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
    slope << slope_.black_weight * (1 - lean * lean) / side_, slope_.moments,
        slope_.diagonal.cwiseProduct(bend).cwiseProduct(lagrangian_.masses) * kDiagonalScale,
        2 * kProductScale * slope_.product_weights.cwiseProduct(products);
    return value;
  }

 private:
  Lagrangian& lagrangian_;
  Point& point_;
  float side_;
  Point slope_;
};

}  // namespace

void minimise(const Objective& objective, const Vector& start, int steps, const Cancelled& cancelled) {
  struct Problem {
    const Objective& objective;
    const Cancelled& cancelled;
    Vector slope;

    double at(const double* x) {
      return objective((kFirstStep * Eigen::Map<const Eigen::VectorXd>(x, slope.size())).cast<float>(),
                       slope);
    }
  } problem = {objective, cancelled, Vector(start.size())};
  const auto evaluate = [](void* self, const double* x, double* slope, int size, double /*step*/) {
    Problem& mine = *static_cast<Problem*>(self);
    const double value = mine.at(x);
    Eigen::Map<Eigen::VectorXd>(slope, size) = kFirstStep * mine.slope.cast<double>();
    return value;
  };
  const auto is_cancelled = [](void* self, auto... /*progress*/) {
    return static_cast<Problem*>(self)->cancelled() ? 1 : 0;
  };
  const int size = static_cast<int>(start.size());
  const std::unique_ptr<double, void (*)(double*)> x(lbfgs_malloc(size), lbfgs_free);
  Eigen::Map<Eigen::VectorXd>(x.get(), size) = start.cast<double>() / kFirstStep;
  lbfgs_parameter_t options;
  lbfgs_parameter_init(&options);
  options.m = 8;
  options.epsilon = 0;
  options.max_iterations = steps;
  options.max_linesearch = 12;
  // A line search that fails leaves the last good point, which is all that is wanted.
  lbfgs(size, x.get(), nullptr, evaluate, is_cancelled, &problem, &options);
  problem.at(x.get());
}

void descend(Relaxation& node, int steps, const Cancelled& cancelled) {
  Variables variables(node);
  minimise([&](const Vector& x, Vector& slope) { return variables.move_to(x, slope); }, variables.now(),
           steps, cancelled);
}

void descend_together(Relaxation& first, Relaxation& second, const Vector& centre, int steps,
                      const Cancelled& cancelled) {
  Variables one(first);
  Variables other(second);
  const Vector old_cut = first.lagrangian.last_cut();
  // From the cut's variables to its change.
  const Vector scales = kTurnScale * first.lagrangian.masses.tail(centre.size());
  Matrix motion(old_cut.size(), centre.size());
  motion << -centre.cwiseProduct(scales).transpose(), Matrix(scales.asDiagonal());
  const double sharpness = kSharpness * kMoments / static_cast<double>(first.point.moments.size());

  const auto objective = [&](const Vector& x, Vector& slope) {
    const Vector moved = old_cut + motion * x.tail(motion.cols());
    const Vector cut = moved.normalized();
    first.lagrangian.set_last_cut(cut);
    second.lagrangian.set_last_cut(-cut);
    auto slope_of_one = slope.head(one.size());
    auto slope_of_other = slope.segment(one.size(), other.size());
    const double a = one.move_to(x.head(one.size()), slope_of_one);
    const double b = other.move_to(x.segment(one.size(), other.size()), slope_of_other);
    const auto share = static_cast<float>(1 + std::tanh(sharpness * (a - b) / 2)) / 2;
    slope_of_one *= share;
    slope_of_other *= 1 - share;
    const Vector along = share * first.lagrangian.slope_along_last_cut(first.point) -
                         (1 - share) * second.lagrangian.slope_along_last_cut(second.point);
    slope.tail(motion.cols()) = motion.transpose() * (along - cut * cut.dot(along)) / moved.norm();
    return std::max(a, b) + std::log1p(std::exp(-sharpness * std::abs(a - b))) / sharpness;
  };
  Vector start(one.size() + other.size() + motion.cols());
  start << one.now(), other.now(), Vector::Zero(motion.cols());
  minimise(objective, start, steps, cancelled);
}

}  // namespace peaceable::bins
