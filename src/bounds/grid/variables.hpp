// A node's point as the optimiser sees it: variables with no constraints, and of like curvature.
#pragma once

#include "bounds/grid/relaxation.hpp"

namespace peaceable::bins {

// Those that must be positive are squared or bent. The scales suit the point as it stands at the start.
class Variables {
 public:
  explicit Variables(Relaxation& node);

  const Vector& start() const { return start_; }
  Eigen::Index size() const { return start_.size(); }

  // Moves the point there, and gives the Lagrangian.
  double move_to(const Eigen::Ref<const Vector>& x, Eigen::Ref<Vector> slope);

 private:
  Lagrangian& lagrangian_;
  Point& point_;
  float side_;
  Vector first_moments_;
  // A row for each square: an upper triangular matrix, from its variables to the change of its multipliers.
  Matrix triangles_;
  Vector start_;
  Point slope_;
};

}  // namespace peaceable::bins
