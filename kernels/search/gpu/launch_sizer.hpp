// Sizes launches from the speed of the ones before, so that each is long enough to hide its overhead and far
// too short for a display's watchdog.
#pragma once

#include <algorithm>
#include <cmath>

namespace peaceable {

// A *wave* is as many restarts as a device runs at once. The *depth* of a launch is the cells that one place
// in the wave scores, so a depth takes about the same time on a small card as on a large one.
class LaunchSizer {
 public:
  explicit LaunchSizer(double launch_seconds)
      : launch_seconds_(launch_seconds), depth_(launch_seconds / kFirstSecondsPerCell) {}

  // How many whole waves of restarts of this cost make a launch; at least one.
  double waves(double restart_cost) const { return std::max(1.0, std::floor(depth_ / restart_cost)); }

  // How many steps of this cost make a launch; at least one. Part of a wave takes as long as a whole one.
  int steps(double waves, double step_cost) const {
    return static_cast<int>(std::clamp(depth_ / std::max(waves, 1.0) / step_cost, 1.0, kMaxSteps));
  }

  void record(double depth, double seconds) {
    const double affordable = depth * launch_seconds_ / std::max(seconds, 1e-6);
    // A launch that had little to do and was quick says nothing against the depth.
    depth_ = seconds > launch_seconds_ ? affordable : std::max(depth_, std::min(affordable, kGrowth * depth));
  }

 private:
  // A first guess, 50 times what AnnealLanes' instruction count comes to with four warps to a scheduler at 1
  // GHz.
  static constexpr double kFirstSecondsPerCell = 1e-7;
  static constexpr double kGrowth = 4;
  static constexpr double kMaxSteps = 1 << 20;

  double launch_seconds_;
  double depth_;
};

}  // namespace peaceable
