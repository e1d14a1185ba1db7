// A node's dual programme as a smooth function to minimise: the maximum on each square is softened, and the
// matrix inequality has an augmented Lagrangian, whose multiplier is the relaxation's matrix of second
// moments.
#pragma once

#include "bounds/grid/leaf.hpp"
#include "bounds/grid/spectrum.hpp"

namespace peaceable::bins {

// Multipliers as real numbers. Each cut and partner has length 1.
struct Point {
  float black_weight = 0.5F;
  Vector moments;
  Vector diagonal;
  std::vector<int> products;  // their numbers
  Vector product_weights;
};

class Lagrangian {
 public:
  Lagrangian(const Bins& bins, const std::vector<Cut>& cuts);

  // Its value, and the slope along each of the point's numbers.
  double evaluate(const Point& point, Point& slope);
  // Takes the second moments of the last evaluation as the new multiplier.
  void advance() { moments = next_; }

  // The density that the point would prove if its matrix were semidefinite.
  double estimate(const Point& point) const;
  // Raises the diagonal until the matrix is.
  void repair(Point& point) const;

  // The point's quadratic form on the constant and the means, less its diagonal.
  Matrix form_on_means(const Point& point) const { return form_of(point).means; }

  // Each product's value in the relaxation, by cut and partner.
  Matrix product_values(const Matrix& second_moments) const {
    return cuts_ * second_moments * partners_.transpose();
  }
  // The integer weight of a product that has weight 1 here.
  double product_unit(int number) const;

  Matrix moments;
  Vector masses;  // the square root of each bin's area
  float heat = 0.01F;
  float pull = 1;

 private:
  // The quadratic form on the means, and the two matrices that tie each level of coefficients to the next.
  struct Form {
    Matrix means;
    Matrix even;  // from the constant and the straight bins, at even levels, to the slanted ones
    Matrix odd;   // from the slanted bins, at even levels, to the straight ones
  };

  Form form_of(const Point& point) const;
  Matrix gains_of(const Point& point) const;  // by square and state

  const Bins& bins_;
  Matrix states_;  // by moment and state
  Matrix cuts_;
  Matrix partners_;
  Vector partner_lengths_;
  Matrix metric_;
  Matrix next_;
};

}  // namespace peaceable::bins
