// box_bound with its maximum and its absolute values smoothed, in floating point. Nothing here is trusted.
#pragma once

#include <span>

#include "bounds/window/box_bound.hpp"

namespace peaceable::window {

// A point is the multipliers, in cells, and then a number whose logistic function is black's weight.
class SoftMaximum {
 public:
  explicit SoftMaximum(const Constraints& constraints);

  struct Value {
    double smooth;
    double sharp;                               // the bound itself, in cells
    std::array<double, kFamilies> width_costs;  // what each side of the box adds to it
  };

  // The sharper, the nearer to the true maximum.
  Value evaluate(const MeanBox& box, double sharpness, std::span<const double> point,
                 std::span<double> gradient);

  std::vector<double> point_of(const Multipliers& multipliers) const;
  Multipliers rounded(std::span<const double> point) const;

  // A function of the states, 16 to a vector. Its alignment is that of the widest instruction set.
  using Lanes = float __attribute__((vector_size(64)));
  struct alignas(64) Block {
    Lanes lanes;
  };
  using Table = std::vector<Block>;

 private:
  void centre_classes(std::span<double> values) const;

  const Constraints& constraints_;
  std::vector<LineMask> sets_;  // of each multiplier
  Table black_, white_, level_;
  std::array<Table, kFamilies> slopes_;
  std::vector<double> centred_;
};

}  // namespace peaceable::window
