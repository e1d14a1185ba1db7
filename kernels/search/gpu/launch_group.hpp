// A launch group is the restarts of a few jobs that are launched together, again and again, until all have
// finished.
#pragma once

#include <optional>
#include <vector>

#include "kernels/device/arena.hpp"
#include "kernels/search/backend.hpp"
#include "kernels/search/gpu/launch_sizer.hpp"
#include "kernels/search/gpu/tallies.hpp"

namespace peaceable {

// The cost of scoring a line, in cells. Besides its own, a line costs about as much as 64 more.
inline double line_cost(const PlanView& plan) { return plan.n * plan.strands_per_move + 64.0; }
// The cost of one step of one restart.
inline double step_cost(const PlanView& plan) { return plan.move_count() * line_cost(plan); }

class LaunchGroup {
 public:
  struct Share {
    const Job* job;
    const Plan* plan;
    Range range;
  };

  // Puts the jobs' tables on the device, in one copy. There are at most kMaxLaunchJobs shares.
  LaunchGroup(Device& device, Arena& arena, const Kernel& kernel, std::span<const Share> shares);

  // A tally for each share, or nothing if cancelled. `in_halves` takes two launches, whatever the pace.
  std::optional<std::vector<Tally>> run(LaunchSizer& sizer, int wave, bool in_halves,
                                        const Cancelled& cancelled);
  // The signature of some of a share's restarts, once they have run.
  uint64_t signature_of(size_t share, Range restarts);

 private:
  struct Part {
    Results results;
    int max_steps;
    DeviceTally found;
  };

  void launch_unfinished(LaunchSizer& sizer, int wave, bool in_halves);
  void collect_results();

  Device& device_;
  Arena& arena_;
  Arena::Scope memory_;
  Kernel kernel_;
  Board board_;
  std::vector<Part> parts_;
};

}  // namespace peaceable
