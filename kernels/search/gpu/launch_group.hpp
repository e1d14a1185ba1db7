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

// The cost of scoring a line, in cells. Annealing counts the line's own, and the rest costs about 64 more.
inline double line_cost(const Kernel& kernel, const PlanView& plan) {
  if (kernel.name == kGeneralKernel) return plan.n;
  return kernel.name == kSwapKernel ? 8 : plan.n * plan.strands_per_move + 64.0;
}

// A launch can end between the passes of annealing, but takes a restart of swap search whole.
inline int steps_of(const Kernel& kernel, const PlanView& plan) {
  return kernel.name == kSwapKernel ? 1 : plan.passes;
}

// The cost of one such step. Swap search makes about half as many swaps as there are lines.
inline double step_cost(const Kernel& kernel, const PlanView& plan) {
  return (kernel.name == kSwapKernel ? plan.move_count() / 2.0 : 1) * plan.move_count() *
         line_cost(kernel, plan);
}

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
    const Job* job;
    Results results;
    int max_steps;
    DeviceTally found;
  };

  void launch_unfinished(LaunchSizer& sizer, int wave, bool in_halves);
  void collect_results();
  void fetch_ties(Part& part);

  Device& device_;
  Arena& arena_;
  Arena::Scope memory_;
  Kernel kernel_;
  Board board_;
  std::vector<Part> parts_;
};

}  // namespace peaceable
