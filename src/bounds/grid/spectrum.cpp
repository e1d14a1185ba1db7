#include "bounds/grid/spectrum.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>
#include <random>

namespace peaceable::bins {
namespace {

// A tridiagonal matrix, whose eigenvalues are worked on side by side.
class Band {
 public:
  Band(const Vector& diagonal, const Vector& beside)
      : diagonal_(diagonal.cast<double>()),
        beside_(beside.cast<double>()),
        radius_(diagonal_.abs().maxCoeff() + 2 * beside_.abs().maxCoeff()) {}

  // Finds the positive eigenvalues by bisection.
  Eigen::ArrayXd positive_values() {
    constexpr int kHalvings = 30;
    const auto count = static_cast<int>(eliminate(Eigen::ArrayXd::Zero(1))[0]);
    const Eigen::ArrayXd places = Eigen::ArrayXd::LinSpaced(count, count, 1);
    Eigen::ArrayXd values = Eigen::ArrayXd::Constant(count, radius_ / 2);
    for (int halving = 2; halving <= kHalvings; ++halving)
      values += std::ldexp(radius_, -halving) * (2 * (eliminate(values) - places + 1).max(0).min(1) - 1);
    return values;
  }

  // Finds their vectors by inverse iteration. They are rows, and are neither of length 1 nor orthogonal where
  // values are close.
  Eigen::ArrayXXd vectors_of(const Eigen::ArrayXd& values) {
    eliminate(values);
    const auto size = diagonal_.size();
    Eigen::ArrayXXd vectors(values.size(), size);
    std::minstd_rand noise;
    for (double& x : vectors.reshaped()) x = static_cast<double>(noise()) / std::minstd_rand::max() - 0.5;
    for (int iteration = 0; iteration < 2; ++iteration) {
      for (int i = 1; i < size; ++i)
        vectors.col(i) -= beside_[i - 1] * inverses_.col(i - 1) * vectors.col(i - 1);
      vectors *= inverses_;
      for (auto i = size - 1; i > 0; --i)
        vectors.col(i - 1) -= beside_[i - 1] * inverses_.col(i - 1) * vectors.col(i);
    }
    return vectors;
  }

 private:
  // Eliminates in the matrix less each shift, and counts the positive pivots. By Sylvester's law, so many
  // eigenvalues lie above that shift.
  Eigen::ArrayXd eliminate(const Eigen::ArrayXd& shifts) {
    const double least = 1e-16 * radius_ + 1e-50;
    const auto count = shifts.size();
    inverses_.resize(count, diagonal_.size());
    Eigen::ArrayXd above = Eigen::ArrayXd::Zero(count);
    Eigen::ArrayXd last = Eigen::ArrayXd::Zero(count);
    for (int i = 0; i < diagonal_.size(); ++i) {
      const double entry = diagonal_[i];
      const double link = i == 0 ? 0 : beside_[i - 1] * beside_[i - 1];
      double* const inverses = inverses_.col(i).data();
      for (int k = 0; k < count; ++k) {
        const double pivot = entry - shifts[k] - link * last[k] - least;
        above[k] += 0.5 + std::copysign(0.5, pivot);
        inverses[k] = last[k] = 1 / (pivot + std::copysign(least, pivot));
      }
    }
    return above;
  }

  Eigen::ArrayXd diagonal_;
  Eigen::ArrayXd beside_;
  double radius_;
  Eigen::ArrayXXd inverses_;  // of the last elimination's pivots
};

}  // namespace

std::pair<Vector, Matrix> spectrum(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

std::pair<Vector, Matrix> positive_spectrum(const Matrix& symmetric) {
  const Eigen::Tridiagonalization<Matrix> reduced(symmetric);
  Band band(reduced.diagonal(), reduced.subDiagonal());
  const Eigen::ArrayXd values = band.positive_values();
  Eigen::MatrixXd vectors = band.vectors_of(values).transpose();
  for (int k = 0; k < vectors.cols(); ++k) {
    vectors.col(k) -= vectors.leftCols(k) * (vectors.leftCols(k).transpose() * vectors.col(k));
    vectors.col(k).normalize();
  }
  return {values.cast<float>(), reduced.matrixQ() * vectors.cast<float>()};
}

}  // namespace peaceable::bins
