#include "bounds/grid/descent.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "bounds/grid/variables.hpp"
#include "bounds/lbfgs.hpp"

namespace peaceable::bins {
namespace {

// libLBFGS first tries a step of length 1, and gives up if that is far too long. So its unit is this short.
constexpr double kFirstStep = 0.01;

constexpr double kSharpness = 1800;  // of the soft maximum of two children's densities

}  // namespace

void minimise(const Objective& objective, const Vector& start, int steps, const Cancelled& cancelled) {
  Vector slope(start.size());
  const auto value_at = [&](std::span<const double> x) {
    return objective((kFirstStep * Eigen::Map<const Eigen::VectorXd>(x.data(), slope.size())).cast<float>(),
                     slope);
  };
  const auto evaluate = [&](std::span<const double> x, std::span<double> gradient) {
    const double value = value_at(x);
    Eigen::Map<Eigen::VectorXd>(gradient.data(), slope.size()) = kFirstStep * slope.cast<double>();
    return value;
  };
  const Eigen::VectorXd first = start.cast<double>() / kFirstStep;
  value_at(run_lbfgs(evaluate, {first.data(), static_cast<size_t>(first.size())}, {8, steps, 12}, cancelled));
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
