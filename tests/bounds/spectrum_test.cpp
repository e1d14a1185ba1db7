#include "bounds/grid/spectrum.hpp"

#include <gtest/gtest.h>

#include <random>

namespace peaceable::bins {
namespace {

Matrix with_values(const Vector& values, std::mt19937& random) {
  std::normal_distribution<float> normal;
  Matrix noise(values.size(), values.size());
  for (float& x : noise.reshaped()) x = normal(random);
  const Matrix axes = spectrum(noise + noise.transpose()).second;
  return axes * values.asDiagonal() * axes.transpose();
}

TEST(Spectrum, ThePositivePartIsThatOfTheWhole) {
  std::mt19937 random(1);
  std::vector<Matrix> matrices = {Matrix::Zero(5, 5), Matrix::Identity(13, 13), -Matrix::Identity(13, 13)};
  for (const int size : {13, 49, 97}) {
    const Vector distinct = Vector::LinSpaced(size, -8, 2);
    matrices.push_back(with_values(distinct, random));
    matrices.push_back(with_values(distinct.array().round(), random));
  }
  for (const Matrix& matrix : matrices) {
    const auto [all_values, all_vectors] = spectrum(matrix);
    const auto [values, vectors] = positive_spectrum(matrix);
    const Matrix expected = all_vectors * all_values.cwiseMax(0).asDiagonal() * all_vectors.transpose();
    EXPECT_LT((vectors * values.asDiagonal() * vectors.transpose() - expected).norm(), 1e-4) << matrix.rows();
    EXPECT_TRUE((values.array() > 0).all());
  }
}

}  // namespace
}  // namespace peaceable::bins
