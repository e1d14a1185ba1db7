#include "bounds/lbfgs.hpp"

#include <lbfgs.h>

#include <memory>

namespace peaceable {

std::vector<double> run_lbfgs(const LbfgsObjective& objective, std::span<const double> start,
                              LbfgsLimits limits, const Cancelled& stops) {
  struct Problem {
    const LbfgsObjective& objective;
    const Cancelled& stops;
    size_t size;
  } problem = {objective, stops, start.size()};
  const auto evaluate = [](void* self, const double* x, double* gradient, int padded, double /*step*/) {
    const Problem& own = *static_cast<Problem*>(self);
    std::fill_n(gradient, padded, 0);
    return own.objective({x, own.size}, {gradient, own.size});
  };
  const auto is_stopped = [](void* self, auto... /*progress*/) {
    return static_cast<Problem*>(self)->stops() ? 1 : 0;
  };

  const int padded = static_cast<int>(start.size() + 15) / 16 * 16;  // as the library's vector code needs
  const std::unique_ptr<double, void (*)(double*)> x(lbfgs_malloc(padded), lbfgs_free);
  if (!x) throw std::bad_alloc();
  std::fill(std::ranges::copy(start, x.get()).out, x.get() + padded, 0);
  lbfgs_parameter_t settings;
  lbfgs_parameter_init(&settings);
  settings.m = limits.memory;
  settings.epsilon = 0;
  settings.max_iterations = limits.steps;
  settings.max_linesearch = limits.line_search_trials;
  lbfgs(padded, x.get(), nullptr, evaluate, is_stopped, &problem, &settings);
  return {x.get(), x.get() + start.size()};
}

}  // namespace peaceable
