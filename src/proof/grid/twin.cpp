#include "proof/grid/twin.hpp"

namespace peaceable::proof::on_grid {
namespace {

// For each slanted line, the sum of a term over its cells.
template <class Term>
std::vector<int> line_sums(int n, const Term& term) {
  std::vector<int> sums(4 * n - 2);
  for (int row = 0; row < n; ++row) {
    for (int column = 0; column < n; ++column) {
      const int value = term(row, column);
      sums[row - column + n - 1] += value;
      sums[2 * n - 1 + row + column] += value;
    }
  }
  return sums;
}

int total_size(const std::vector<int>& one, const std::vector<int>& other) {
  int total = 0;
  for (size_t i = 0; i < one.size(); ++i) total += std::abs(one[i] + other[i]);
  return total;
}

std::vector<uint32_t> completions(Side side, uint32_t lines, int black) {
  std::vector<uint32_t> all;
  for (uint32_t middle = 0; middle < 1U << side.middle(); ++middle) {
    if (std::popcount(lines | middle << side.ends) == black) all.push_back(lines | middle << side.ends);
  }
  return all;
}

int sign_of(uint32_t lines, int line) { return (lines >> line & 1U) != 0 ? 1 : -1; }
bool in_middle(Side side, int line) { return (side.middle_mask() >> line & 1U) != 0; }

// By symmetry it does not matter which family is which.
int strips_radius(Side coloured, uint32_t lines, Side other, const std::vector<uint32_t>& middles) {
  const auto strip = [&](uint32_t middle, bool first) {
    return line_sums(coloured.n, [&](int i, int j) {
      const bool inside = !in_middle(coloured, i) && (i < coloured.ends) == first && in_middle(other, j);
      return inside ? sign_of(lines, i) * sign_of(middle, j) : 0;
    });
  };
  const std::vector<int> nothing(4 * coloured.n - 2);
  int most = 0;
  for (const uint32_t middle : middles)
    most =
        std::max(most, total_size(strip(middle, true), nothing) + total_size(strip(middle, false), nothing));
  return most;
}

}  // namespace

MiddleMaxima maximise_plainly(int n, int level, Node node, Split split, int p, int q) {
  const Side down = rows_at(n, level);
  const Side across = columns_at(n, level);
  const std::vector<uint32_t> all_rows = completions(down, node.rows, split.rows);
  const std::vector<uint32_t> all_columns = completions(across, node.columns, split.columns);
  MiddleMaxima most = {0, 2 * down.middle() * across.middle() +
                              strips_radius(down, node.rows, across, all_columns) +
                              strips_radius(across, node.columns, down, all_rows)};
  std::vector<std::vector<int>> by_columns;
  by_columns.reserve(all_columns.size());
  for (const uint32_t columns : all_columns)
    by_columns.push_back(
        line_sums(n, [&](int /*row*/, int column) { return (p + q) * sign_of(columns, column); }));
  for (const uint32_t rows : all_rows) {
    const std::vector<int> rest = line_sums(n, [&](int row, int column) {
      const bool coloured = !in_middle(down, row) && !in_middle(across, column);
      return (p + q) * sign_of(rows, row) +
             (p - q) * (1 + (coloured ? sign_of(rows, row) * sign_of(node.columns, column) : 0));
    });
    for (const std::vector<int>& sums : by_columns)
      most.excesses = std::max(most.excesses, total_size(rest, sums));
  }
  return most;
}

}  // namespace peaceable::proof::on_grid
