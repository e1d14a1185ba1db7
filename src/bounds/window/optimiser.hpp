// Looks for good multipliers with L-BFGS. Whatever it returns is valid, as box_bound has the last word.
#pragma once

#include <functional>

#include "bounds/window/soft_maximum.hpp"

namespace peaceable::window {

struct Effort {
  double sharpness;
  int evaluations;
};

struct Optimised {
  Multipliers multipliers;
  int64_t bound;
  std::array<double, kFamilies> width_costs;
};

// One thread uses an optimiser at a time.
class Optimiser {
 public:
  explicit Optimiser(const Constraints& constraints) : constraints_(constraints), objective_(constraints) {}

  // Once cancelled, it returns what it has.
  Optimised improve(const MeanBox& box, const Multipliers& start, Effort effort,
                    const std::function<bool()>& cancelled = nullptr);

 private:
  const Constraints& constraints_;
  SoftMaximum objective_;
};

}  // namespace peaceable::window
