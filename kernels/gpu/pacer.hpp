// Sizes launches from the speed of the ones before, so that each is long enough to hide its overhead and far
// too short for a display's watchdog.
#pragma once

#include <algorithm>

namespace peaceable {

// Work is counted in cells scored: `step_cost` of them for one step of one block.
class Pacer {
 public:
  explicit Pacer(double launch_seconds) : launch_seconds_(launch_seconds) {}

  // As many whole waves as can run to their end in one launch, and at least one.
  int blocks(int wave, int max_blocks, double restart_cost) const {
    const double waves =
        std::clamp(budget_ / restart_cost / wave, 1.0, std::max(1.0, 1.0 * max_blocks / wave));
    return std::min(static_cast<int>(waves) * wave, max_blocks);
  }

  // A few blocks do not run faster for having the device to themselves, hence the limit on growth.
  int steps(int blocks, double step_cost) const {
    const double limit = std::clamp(kGrowth * block_work_ / step_cost, 1.0, kMaxSteps);
    return static_cast<int>(std::clamp(budget_ / step_cost / blocks, 1.0, limit));
  }

  void record(int blocks, double work, double seconds) {
    const double affordable = work * launch_seconds_ / std::max(seconds, 1e-6);
    // A launch that had little to do and was quick says nothing against the budget.
    budget_ =
        seconds > launch_seconds_ ? affordable : std::max(budget_, std::min(affordable, kGrowth * work));
    block_work_ = seconds > launch_seconds_ ? work / blocks : std::max(block_work_, work / blocks);
  }

 private:
  static constexpr double kGrowth = 4;
  static constexpr double kMaxSteps = 1 << 20;

  double launch_seconds_;
  double budget_ = 0;
  double block_work_ = 0;
};

}  // namespace peaceable
