#include "bounds/programmes/programme.hpp"

#include <bit>

#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

Programme odd_torus() {
  Programme programme;
  programme.sets = {"R", "C", "D", "S"};
  programme.halves = {2, 2, 2, 2};
  for (int i = 0; i < 4; ++i) {
    for (int j = i + 1; j < 4; ++j) programme.products.push_back({{i, j}, 1});
  }
  programme.black_regions = {0b1111};
  programme.orderings = {{0, 1}, {1, 2}, {2, 3}};
  return programme;
}

// The even torus and the grid split the slanted lines by parity.
Programme with_parities(bool torus) {
  enum : int { kR, kC, kD0, kS0, kD1, kS1 };
  Programme programme;
  programme.sets = {"R", "C", "D0", "S0", "D1", "S1"};
  programme.halves = {2, 2, 1, 1, 1, 1};
  programme.products = {{{kR, kC}, 1}};
  programme.disjoint = {{kD0, kD1}, {kD0, kS1}, {kS0, kD1}, {kS0, kS1}};
  programme.black_regions = {0b001111, 0b110011};
  programme.orderings = {{kR, kC}, {kD0, kS0}, {kD1, kS1}, {kD1, kD0}};
  for (const int straight : {kR, kC}) {
    for (const int slanted : {kD0, kS0, kD1, kS1}) {
      if (torus) {
        programme.products.push_back({{straight, slanted}, 1});
      } else {
        programme.root_limits.push_back({straight, slanted});
      }
    }
  }
  if (torus) programme.products.insert(programme.products.end(), {{{kD0, kS0}, 2}, {{kD1, kS1}, 2}});
  return programme;
}

}  // namespace

std::string Programme::region_name(unsigned region) const {
  std::string name;
  for (size_t set = 0; set < sets.size(); ++set) {
    if ((region >> set & 1U) != 0) name.append(name.empty() ? "" : " ").append(sets[set]);
  }
  return name.empty() ? "none" : name;
}

Programme make_programme(const std::string& name) {
  if (name == "odd-torus") return odd_torus();
  if (name == "odd-torus-six-cells") {
    Programme programme = odd_torus();
    programme.six_cell_sets = {0, 1, 2, 3};
    return programme;
  }
  if (name == "even-torus" || name == "grid") return with_parities(name != "grid");
  throw InputError("unknown programme '" + name +
                   "': use odd-torus, odd-torus-six-cells, even-torus or grid");
}

mpq_class size_within(const Point& point, unsigned sets) {
  mpq_class size = 0;
  for (unsigned region = 0; region < point.size(); ++region) {
    if ((region & sets) == sets) size += point[region];
  }
  return size;
}

mpq_class objective(const Programme& programme, const Point& point) {
  mpq_class black = 0;
  for (const unsigned region : programme.black_regions) black += point[region];
  return black < point[0] ? black : point[0];
}

std::optional<std::string> violation(const Programme& programme, const Point& point) {
  const auto size = [&](int set) { return size_within(point, 1U << set); };
  if (point.size() != programme.regions() || size_within(point, 0) != 1) return "the regions do not sum to 1";
  for (unsigned region = 0; region < point.size(); ++region) {
    if (point[region] < 0) return "region " + programme.region_name(region) + " is negative";
  }
  for (int set = 0; set < std::ssize(programme.sets); ++set) {
    if (2 * size(set) > programme.halves[set]) return programme.sets[set] + " is too large";
  }
  for (const auto& pair : programme.disjoint) {
    if (size_within(point, pair.mask()) != 0) return programme.region_name(pair.mask()) + " meet";
  }
  for (const auto& product : programme.products) {
    if (size_within(point, product.mask()) != product.factor * size(product.first) * size(product.second)) {
      return programme.region_name(product.mask()) + " break their product rule";
    }
  }
  for (const auto& pair : programme.root_limits) {
    const mpq_class y = size(pair.first);
    const mpq_class slanted = size(pair.second);
    const mpq_class left = y * y + 4 * size_within(point, pair.mask());
    if (y * y <= 4 * slanted && 4 * slanted <= 1 && left * left > 16 * y * y * slanted) {
      return programme.region_name(pair.mask()) + " break their square-root limit";
    }
  }
  mpq_class odd = 0;
  for (unsigned region = 0; region < point.size(); ++region) {
    if (std::popcount(region) % 2 == 1) odd += point[region];
  }
  for (const int set : programme.six_cell_sets) {
    if (3 * odd < size(set) * (1 - size(set))) return programme.sets[set] + " breaks the six-cell constraint";
  }
  return std::nullopt;
}

}  // namespace peaceable
