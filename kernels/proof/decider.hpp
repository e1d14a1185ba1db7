// Decides the units of one question, on any board. One thread uses a decider at a time.
#pragma once

#include <memory>

#include "kernels/device/device.hpp"
#include "proof/units.hpp"

namespace peaceable::proof {

// Everything here throws Stopped once it is cancelled, and CheckError if a control fails.
class Decider {
 public:
  virtual ~Decider() = default;

  // A `stride` above 1 takes only a sample of the pairs, for timing.
  virtual Findings decide(Range units, size_t stride, const Cancelled& cancelled) = 0;
  // Plants boards in a range of units, and requires the code of `decide` to find each at its own value.
  virtual Controls plant(Range range, const Cancelled& cancelled) = 0;
  // Requires the same of a board from elsewhere, which has to be found by way of the symmetries.
  virtual void require_found(const Certificate& board, const Cancelled& cancelled) = 0;
};

std::shared_ptr<const Units> units_of(const Goal& goal, const Cancelled& cancelled = never);

// Where a decider makes its tests. A GPU's back end must outlive it.
struct ProofHardware {
  std::string simd{};  // as make_cpu_backend takes it
  std::optional<GpuAccess> gpu{};
};

std::unique_ptr<Decider> make_decider(const Question& question, const ProofHardware& hardware = {},
                                      const Cancelled& cancelled = never);

}  // namespace peaceable::proof
