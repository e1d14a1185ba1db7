#include "bounds/window/optimiser.hpp"

#include <cmath>

#include "bounds/lbfgs.hpp"

namespace peaceable::window {

Optimised Optimiser::improve(const MeanBox& box, const Multipliers& start, Effort effort,
                             const std::function<bool()>& cancelled) {
  const double unit = 0.3 / effort.sharpness;
  std::vector<double> point = objective_.point_of(start);
  std::vector<double> best_point = point;
  SoftMaximum::Value best = {HUGE_VAL, HUGE_VAL, {}};
  const auto evaluate = [&](std::span<const double> x, std::span<double> gradient) {
    for (size_t i = 0; i < point.size(); ++i) point[i] = unit * x[i];
    const SoftMaximum::Value value = objective_.evaluate(box, effort.sharpness, point, gradient);
    --effort.evaluations;
    if (value.smooth < best.smooth) {
      best = value;
      best_point = point;
    }
    return value.smooth / unit;
  };
  std::vector<double> first = point;
  for (double& x : first) x /= unit;
  run_lbfgs(evaluate, first, {4, 0, 8},
            [&] { return effort.evaluations <= 0 || (cancelled && cancelled()); });

  Multipliers found = objective_.rounded(best_point);
  const int64_t bound = box_bound(constraints_, box, found);
  return {std::move(found), bound, best.width_costs};
}

}  // namespace peaceable::window
