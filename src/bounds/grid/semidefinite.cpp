#include "bounds/grid/semidefinite.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <numeric>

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

  IntegerMatrix factor(size);
  for (int i = 0; i < size; ++i) {
    // So that no product of two rows, nor any part of one, passes 2⁶². It also refuses what is not a number.
    if (!(shifted.row(i).head(i + 1).squaredNorm() < 0x1p61)) return false;
    for (int j = 0; j <= i; ++j) factor.at(i, j) = std::llround(shifted(i, j));
  }
  std::vector<int64_t> spare(size);
  for (int i = 0; i < size; ++i) {
    const int64_t* const row = &factor.at(i, 0);
    for (int j = 0; j <= i; ++j) {
      const int64_t residue =
          kScale * matrix.at(i, j) - std::inner_product(row, row + j + 1, &factor.at(j, 0), int64_t{0});
      if (std::abs(residue) > kMaxEntry) return false;
      spare[i] += i == j ? residue : -std::abs(residue);
      if (i != j) spare[j] -= std::abs(residue);
    }
  }
  return std::ranges::all_of(spare, [](int64_t x) { return x >= 0; });
}

}  // namespace peaceable::bins
