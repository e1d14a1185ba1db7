#include "bounds/grid/semidefinite.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace peaceable::bins {

bool is_shown_semidefinite(const IntegerMatrix& matrix) {
  constexpr int64_t kScale = 1 << 18;
  constexpr int64_t kMaxEntry = int64_t{1} << 42U;
  if (std::ranges::any_of(matrix.entries, [](int64_t x) { return x > kMaxEntry || x < -kMaxEntry; }))
    return false;
  const int size = matrix.size;
  Eigen::MatrixXd shifted(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j)
      shifted(j, i) = static_cast<double>(kScale * (matrix.at(i, j) - (i == j ? kSemidefiniteMargin : 0)));
  }
  const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> cholesky(shifted);
  if (cholesky.info() != Eigen::Success) return false;

  Eigen::Matrix<int32_t, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> factor(size, size);
  for (int i = 0; i < size; ++i) {
    // So that no product of two rows, nor any part of one, passes 2⁶². It also refuses what is not a number.
    if (!(shifted.row(i).head(i + 1).squaredNorm() < 0x1p61)) return false;
    for (int j = 0; j <= i; ++j) factor(i, j) = static_cast<int32_t>(std::lrint(shifted(i, j)));
  }
  std::vector<int64_t> spare(size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) {
      int64_t residue = kScale * matrix.at(i, j);
      for (int k = 0; k <= j; ++k) residue -= int64_t{factor(i, k)} * factor(j, k);
      if (std::abs(residue) > kMaxEntry) return false;
      spare[i] += i == j ? residue : -std::abs(residue);
      if (i != j) spare[j] -= std::abs(residue);
    }
  }
  return std::ranges::all_of(spare, [](int64_t x) { return x >= 0; });
}

}  // namespace peaceable::bins
