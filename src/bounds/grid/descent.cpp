#include "bounds/grid/descent.hpp"

#include <lbfgs.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "bounds/grid/variables.hpp"

namespace peaceable::bins {
namespace {

// libLBFGS first tries a step of length 1, and gives up if that is far too long. So its unit is this short.
constexpr double kFirstStep = 0.01;

constexpr double kSharpness = 1800;  // of the soft maximum of two children's densities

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
  minimise([&](const Vector& x, Vector& slope) { return variables.move_to(x, slope); }, variables.start(),
           steps, cancelled);
}

void descend_together(Relaxation& first, Relaxation& second, const Vector& centre, int steps,
                      const Cancelled& cancelled) {
  Variables one(first);
  Variables other(second);
  const Vector old_cut = first.lagrangian.last_cut();
  // `motion` maps the cut's variables to its change.
  const Vector scales = first.lagrangian.masses.tail(centre.size());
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
  start << one.start(), other.start(), Vector::Zero(motion.cols());
  minimise(objective, start, steps, cancelled);
}

}  // namespace peaceable::bins
