// A flight: restarts of a few jobs that are launched together, again and again, until all have finished.
#pragma once

#include <optional>
#include <vector>

#include "kernels/backend.hpp"
#include "kernels/gpu/arena.hpp"
#include "kernels/gpu/pacer.hpp"

namespace peaceable {

// The cells that one step of one restart scores. A line costs about as much as 64 more.
inline double step_cost(const PlanView& plan) {
  return plan.move_count() * (plan.n * plan.strands_per_move + 64.0);
}

class Flight {
 public:
  struct Share {
    const Job* job;
    const Plan* plan;
    Range range;
  };

  // Puts the jobs' tables on the device, in one copy. There are at most kMaxLaunchJobs shares.
  Flight(Device& device, Arena& arena, const Kernel& kernel, std::span<const Share> shares);

  // A tally for each share, or nothing if cancelled. `in_halves` takes two launches, whatever the pace.
  std::optional<std::vector<Tally>> run(Pacer& pacer, int wave, bool in_halves, const Cancelled& cancelled);
  // Of some of a share's restarts, once they have run.
  uint64_t signature_of(size_t share, Range restarts);

 private:
  struct Part {
    Board board;
    Results results;
    int max_steps;
    Summary summary;
  };

  void launch_unfinished(Pacer& pacer, int wave, bool in_halves);
  Summary summarise(const Results& results);
  Tally collect(const Part& part);

  Device& device_;
  Arena& arena_;
  Arena::Scope memory_;
  Kernel kernel_;
  std::vector<Part> parts_;
};

}  // namespace peaceable
