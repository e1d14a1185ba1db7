// A node's dual programme as a smooth function to minimise: the maximum on each square is softened, and the
// matrix inequality has an augmented Lagrangian, whose multiplier is the relaxation's matrix of second
// moments.
#pragma once

#include <array>

#include "bounds/grid/leaf.hpp"
#include "bounds/grid/spectrum.hpp"

namespace peaceable::bins {

// With the higher coefficients at their worst, a chain adds φ(EEᵀ) to the form on its means, where φ(s) is
// s/(3 − s/(5 − s/5)) once the diagonal is scaled to 1. That has a pole at 9.4, so the optimiser gets a
// polynomial in s, s², s⁴ and s⁸ that is just above it as far as s = 8. Where it is below, the optimiser
// settles on points that the exact check refuses, and no split helps.
constexpr std::array<float, 4> kChainPolynomial = {1.0F / 3, 0.0247F, 0.0009F, 3e-7F};

// Multipliers as real numbers. Each cut and partner has length 1.
struct Point {
  float black_weight = 0.5F;
  Vector moments;
  Vector diagonal;
  std::vector<int> products;  // their numbers
  Vector product_weights;
};

// The maximum over the states of each square, softened.
struct SoftMaxima {
  double total;
  Matrix odds;  // by square and state
};

class Lagrangian {
 public:
  Lagrangian(const Bins& bins, const std::vector<Cut>& cuts);

  // Its value, and the slope along each of the point's numbers.
  double evaluate(const Point& point, Point& slope);
  // Takes the second moments of the last evaluation as the new multiplier.
  void advance() { moments = next_; }

  SoftMaxima soften(const Point& point, float at_heat) const;
  const Matrix& states() const { return states_; }  // by moment and state

  // The last cut may be moved. As real numbers it has length 1, and then product_unit does not hold for it.
  Vector last_cut() const { return cuts_.bottomRows(1).transpose(); }
  void set_last_cut(const Vector& cut) { cuts_.bottomRows(1) = partners_.bottomRows(1) = cut.transpose(); }
  void set_last_cut(const Cut& cut);
  // `point` must be that of the last evaluation.
  Vector slope_along_last_cut(const Point& point) const;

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
  // Half the weighted sum of each cut's partners, as columns.
  Matrix factors_of(const Point& point) const;
  Matrix gains_of(const Point& point) const;  // by square and state

  const Bins& bins_;
  Matrix states_;
  Matrix cuts_;
  Matrix partners_;
  Vector partner_lengths_;
  Matrix metric_;
  Matrix next_;
};

}  // namespace peaceable::bins
