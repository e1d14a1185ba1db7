// A node's programme while it is being solved, and the ways between its real numbers and a proof's integers.
#pragma once

#include "bounds/grid/lagrangian.hpp"

namespace peaceable::bins {

struct Promise {
  Cut cut;
  double fall;  // roughly how far the density's bound will fall, on both sides
};

struct Relaxation {
  // `spread` is as spread() gives it, or empty.
  Relaxation(const Bins& bins, const std::vector<Cut>& cuts, const Multipliers& start,
             const std::vector<int32_t>& spread);

  double estimate() const { return lagrangian.estimate(point); }

  // Drops the products that have no weight left, and gives a little to those that are violated most.
  void renew_products();

  // Rounds the moments' multipliers to multiples of `grain`, and then gives the diagonal what it needs.
  Multipliers multipliers(int grain) const;
  // A factor of the second moments, a column after another, and at least one.
  std::vector<int32_t> spread() const;

  // The bins' means, averaged as the second moments weigh them.
  Vector centre() const;
  // A cut through the centre that should lower the bound on both of its sides.
  Promise promising_cut() const;

  Lagrangian lagrangian;
  Point point;
};

// Rounded to integers.
Cut cut_through(const Vector& centre, const Vector& direction);

}  // namespace peaceable::bins
