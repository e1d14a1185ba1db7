#include "bounds/window/optimiser.hpp"

#include <lbfgs.h>

#include <cmath>
#include <memory>

namespace peaceable::window {
namespace {

// The library's first step has length 1, so it works in units that make that a small one.
struct Descent {
  SoftMaximum& objective;
  const MeanBox& box;
  Effort effort;
  const std::function<bool()>& cancelled;
  double unit;
  std::vector<double> point;
  std::vector<double> best_point;
  SoftMaximum::Value best = {HUGE_VAL, HUGE_VAL, {}};

  static double evaluate(void* self, const double* x, double* gradient, int size, double /*step*/) {
    Descent& descent = *static_cast<Descent*>(self);
    for (size_t i = 0; i < descent.point.size(); ++i) descent.point[i] = descent.unit * x[i];
    std::fill_n(gradient, size, 0);
    const SoftMaximum::Value value = descent.objective.evaluate(
        descent.box, descent.effort.sharpness, descent.point, {gradient, descent.point.size()});
    --descent.effort.evaluations;
    if (value.smooth < descent.best.smooth) {
      descent.best = value;
      descent.best_point = descent.point;
    }
    return value.smooth / descent.unit;
  }

  static int have_all_failed(void* self, const double* /*x*/, const double* /*gradient*/, double /*value*/,
                             double /*x_norm*/, double /*gradient_norm*/, double /*step*/, int /*size*/,
                             int /*iteration*/, int /*trials*/) {
    const Descent& descent = *static_cast<Descent*>(self);
    return descent.effort.evaluations <= 0 || (descent.cancelled && descent.cancelled()) ? 1 : 0;
  }
};

}  // namespace

Optimised Optimiser::improve(const MeanBox& box, const Multipliers& start, Effort effort,
                             const std::function<bool()>& cancelled) {
  const std::vector<double> point = objective_.point_of(start);
  Descent descent = {objective_, box, effort, cancelled, 0.3 / effort.sharpness, point, point};
  const int size = static_cast<int>(point.size() + 15) / 16 * 16;  // as the library's vector code needs
  const std::unique_ptr<double, void (*)(double*)> x(lbfgs_malloc(size), lbfgs_free);
  if (!x) throw std::bad_alloc();
  for (size_t i = 0; i < static_cast<size_t>(size); ++i)
    x.get()[i] = i < point.size() ? point[i] / descent.unit : 0;
  lbfgs_parameter_t settings;
  lbfgs_parameter_init(&settings);
  settings.m = 4;
  settings.epsilon = 0;
  settings.max_linesearch = 8;
  lbfgs(size, x.get(), nullptr, Descent::evaluate, Descent::have_all_failed, &descent, &settings);

  Multipliers found = objective_.rounded(descent.best_point);
  const int64_t bound = box_bound(constraints_, box, found);
  return {std::move(found), bound, descent.best.width_costs};
}

}  // namespace peaceable::window
