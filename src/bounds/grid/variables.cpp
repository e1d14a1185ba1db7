#include "bounds/grid/variables.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace peaceable::bins {
namespace {

constexpr float kDiagonalScale = 0.28F;
constexpr float kProductScale = 20;
constexpr float kBend = 0.003F;

// A square's soft maximum is steep across the states that tie for it, and flat in other directions. These
// matrices even that out. They see more heat than there is, as other states come near during a descent.
Matrix triangles_of(const Lagrangian& lagrangian, const Point& point) {
  constexpr float kHotter = 3.3F;
  constexpr float kSteepness = 0.0008F;
  constexpr float kLeastCurvature = 0.3F;
  using Square = Eigen::Matrix<float, kMoments, kMoments>;
  const Eigen::Matrix<float, kMoments, kStates> states = lagrangian.states();
  const Matrix odds = lagrangian.soften(point, kHotter * lagrangian.heat).odds;
  Matrix triangles(odds.rows(), kMoments * kMoments);
  for (int square = 0; square < odds.rows(); ++square) {
    const Eigen::Matrix<float, kMoments, kStates> weighed = states * odds.row(square).asDiagonal();
    const Eigen::Vector<float, kMoments> means = weighed.rowwise().sum();
    const Square covariance = weighed.lazyProduct(states.transpose()) - means * means.transpose();
    const Square curvature = kSteepness / lagrangian.heat * covariance + kLeastCurvature * Square::Identity();
    triangles.row(square) =
        Square(curvature.llt().matrixU().solve(Square::Identity())).reshaped().transpose();
  }
  return triangles;
}

// Each square's triangle, or its transpose, times that square's part of x.
Vector through(const Matrix& triangles, bool transposed, const Eigen::Ref<const Vector>& x) {
  const auto squares = triangles.rows();
  Vector product = Vector::Zero(x.size());
  for (int column = 0; column < kMoments; ++column) {
    for (int row = 0; row <= column; ++row) {
      product.segment((transposed ? column : row) * squares, squares) +=
          triangles.col(column * kMoments + row)
              .cwiseProduct(x.segment((transposed ? row : column) * squares, squares));
    }
  }
  return product;
}

}  // namespace

Variables::Variables(Relaxation& node)
    : lagrangian_(node.lagrangian),
      point_(node.point),
      side_(std::sqrt(static_cast<float>(point_.moments.size()) / kMoments)),
      first_moments_(point_.moments),
      triangles_(triangles_of(lagrangian_, point_)),
      start_(1 + point_.moments.size() + point_.diagonal.size() + point_.product_weights.size()) {
  Vector unbent = point_.diagonal.array() - kBend * kBend / point_.diagonal.array().max(kBend / 100);
  unbent[0] = point_.diagonal[0];
  start_ << std::atanh(std::clamp(2 * point_.black_weight - 1, -0.99F, 0.99F)) * side_ / 2,
      Vector::Zero(point_.moments.size()), unbent.cwiseQuotient(lagrangian_.masses) / kDiagonalScale,
      (point_.product_weights / kProductScale).cwiseSqrt();
}

double Variables::move_to(const Eigen::Ref<const Vector>& x, Eigen::Ref<Vector> slope) {
  const auto moments = point_.moments.size();
  const auto bins = point_.diagonal.size();
  const Vector products = x.segment(1 + moments + bins, point_.product_weights.size());
  const float lean = std::tanh(2 * x[0] / side_);
  const Vector unbent = x.segment(1 + moments, bins).cwiseProduct(lagrangian_.masses) * kDiagonalScale;
  const Vector root = (unbent.array().square() + 4 * kBend * kBend).sqrt();
  point_.black_weight = (1 + lean) / 2;
  point_.moments = first_moments_ + through(triangles_, false, x.segment(1, moments));
  point_.diagonal = ((unbent + root) / 2).cwiseMax(kBend / 100);
  point_.diagonal[0] = unbent[0];
  point_.product_weights = kProductScale * products.cwiseAbs2();
  const double value = lagrangian_.evaluate(point_, slope_);
  Vector bend = point_.diagonal.cwiseQuotient(root);
  bend[0] = 1;
  slope << slope_.black_weight * (1 - lean * lean) / side_, through(triangles_, true, slope_.moments),
      slope_.diagonal.cwiseProduct(bend).cwiseProduct(lagrangian_.masses) * kDiagonalScale,
      2 * kProductScale * slope_.product_weights.cwiseProduct(products);
  return value;
}

}  // namespace peaceable::bins
