#include "bounds/programmes/exact_point.hpp"

#include <algorithm>
#include <cmath>

namespace peaceable {

std::optional<Point> exact_point(const Programme& programme, const Sizes& sizes,
                                 const std::vector<double>& regions) {
  // The unknowns, largest first: those become pivots, and can best absorb a correction.
  std::vector<unsigned> support;
  Point point(programme.regions());
  for (unsigned region = 0; region < regions.size(); ++region) {
    if (regions[region] < 1e-11) continue;
    support.push_back(region);
    point[region] = std::ldexp(std::round(std::ldexp(regions[region], 40)), -40);
  }
  std::stable_sort(support.begin(), support.end(),
                   [&](unsigned a, unsigned b) { return regions[a] > regions[b]; });

  // Each equation on the corrections, with what the rounded point lacks as its last entry.
  std::vector<std::vector<mpq_class>> equations;
  const auto require = [&](unsigned sets, const mpq_class& size) {
    auto& equation = equations.emplace_back();
    for (const unsigned region : support) equation.emplace_back((region & sets) == sets ? 1 : 0);
    equation.emplace_back(size - size_within(point, sets));
  };
  const auto size = [&](int set) { return mpq_class(std::ldexp(sizes[set], -kSizeBits)); };
  require(0, 1);
  for (int set = 0; set < std::ssize(programme.sets); ++set) require(1U << set, size(set));
  for (const auto& product : programme.products)
    require(product.mask(), product.factor * size(product.first) * size(product.second));

  // Gauss–Jordan elimination. Unknowns without a pivot get no correction.
  std::vector<size_t> pivots;
  for (size_t column = 0; column < support.size(); ++column) {
    const auto next = equations.begin() + std::ssize(pivots);
    const auto found =
        std::find_if(next, equations.end(), [&](const auto& equation) { return equation[column] != 0; });
    if (found == equations.end()) continue;
    std::swap(*next, *found);
    for (auto& equation : equations) {
      if (&equation == &*next || equation[column] == 0) continue;
      const mpq_class ratio = equation[column] / (*next)[column];
      for (size_t i = 0; i < equation.size(); ++i) equation[i] -= ratio * (*next)[i];
    }
    pivots.push_back(column);
  }
  for (size_t row = 0; row < pivots.size(); ++row)
    point[support[pivots[row]]] += equations[row].back() / equations[row][pivots[row]];
  if (violation(programme, point)) return std::nullopt;
  return point;
}

}  // namespace peaceable
