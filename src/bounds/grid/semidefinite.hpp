// An exact test that a symmetric matrix of integers is positive semidefinite.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace peaceable::bins {

struct IntegerMatrix {
  explicit IntegerMatrix(int rows) : size(rows), entries(static_cast<size_t>(rows) * rows) {}

  int64_t& at(int row, int column) { return entries[static_cast<size_t>(row) * size + column]; }
  int64_t at(int row, int column) const { return entries[static_cast<size_t>(row) * size + column]; }

  int size;
  std::vector<int64_t> entries;
};

// It can succeed only if the least eigenvalue is above this.
constexpr int64_t kSemidefiniteMargin = 1 << 18;

// Rounds a Cholesky factor L to integers, and sees that the matrix less LLᵀ is diagonally dominant.
bool is_shown_semidefinite(const IntegerMatrix& matrix);

}  // namespace peaceable::bins
