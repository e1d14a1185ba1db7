// The three Venn-diagram programmes of Clinch, Drescher, Huynh and Saffidine, as printed, and one of ours
// (docs/bounds.md).
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <vector>

namespace peaceable {

// A region is a bit mask of the sets that it lies in. A point gives the size of every region.
using Point = std::vector<mpq_class>;

struct Programme {
  struct Pair {
    int first;
    int second;

    unsigned mask() const { return 1U << first | 1U << second; }
  };
  // |first ∩ second| = factor · |first| · |second|
  struct Product : Pair {
    int factor;
  };

  std::vector<std::string> sets;
  std::vector<int> halves;  // each set's greatest size, in halves
  std::vector<Product> products;
  std::vector<Pair> disjoint;
  // The grid's: y² + 4 |first ∩ second| ≤ 4y√y′ if y ≤ 2√y′ ≤ 1, with y = |first| and y′ = |second|.
  std::vector<Pair> root_limits;
  // For each of these sets, the regions that lie in an odd number of sets add up to at least y(1 − y)/3.
  std::vector<int> six_cell_sets;
  std::vector<unsigned> black_regions;  // white has region 0
  // By the programme's symmetries, some maximum has |first| ≥ |second| for all of these.
  std::vector<Pair> orderings;

  unsigned regions() const { return 1U << sets.size(); }
  std::string region_name(unsigned region) const;
};

// "odd-torus", "even-torus" or "grid"; or "odd-torus-six-cells", which adds our constraint to the first.
Programme make_programme(const std::string& name);

// The total size of the regions that lie in all these sets.
mpq_class size_within(const Point& point, unsigned sets);
mpq_class objective(const Programme& programme, const Point& point);
// The first constraint that the point breaks, in exact arithmetic.
std::optional<std::string> violation(const Programme& programme, const Point& point);

}  // namespace peaceable
