// What the launcher needs of a GPU. The real one and the simulated one differ only behind this interface.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <variant>

#include "kernels/gpu/kernel.hpp"
#include "peaceable/board/errors.hpp"

namespace peaceable {

// Slots first to last − 1 of a launch. A warp of AnnealLanes may also run restarts that nobody asked for.
struct Results {
  Launch launch;
  int first;
  int last;
};

// Those results, reduced.
struct Summary {
  uint64_t signature;
  uint64_t steps;
  int64_t unfinished;
  int32_t best_value;
  int32_t best_slot;
};
static_assert(std::has_unique_object_representations_v<Summary>, "initcheck objects to copied padding");

using ProofLaunch = std::variant<proof::on_torus::PairLaunch, proof::on_grid::NodeLaunch>;

// No further call can work in this process.
struct LostDeviceError : FaultError {
  using FaultError::FaultError;
};

// It gave a wrong answer, so its earlier ones cannot be trusted either.
struct WrongDeviceError : FaultError {
  using FaultError::FaultError;
};

// Device memory for a histogram of the values 0 to bins − 1.
struct Histogram {
  int bins;
  int32_t* counts;  // one for each bin
  int32_t* values;  // room to sort in, one for each result
};

class Arena;

// Every call has finished when it returns, and throws FaultError if it fails.
class Device {
 public:
  virtual ~Device() = default;

  virtual std::string backend_name() const = 0;
  virtual void* allocate(size_t bytes) = 0;
  virtual void release(void* memory) noexcept = 0;
  // Whether those two hold up the device's other streams, and so are best done once.
  virtual bool allocation_stalls() const = 0;
  virtual void upload(void* to, const void* from, size_t bytes) = 0;
  virtual void download(void* to, const void* from, size_t bytes) = 0;

  // How many blocks the device runs at once.
  virtual int resident_blocks(const Kernel& kernel) = 0;
  // At most kMaxLaunchJobs of them, side by side. Returns the seconds that it took, by the device's clock.
  virtual double launch(const Kernel& kernel, std::span<const Launch> jobs) = 0;
  virtual void launch_proof(const Kernel& kernel, int blocks, const ProofLaunch& launch) = 0;

  // See kernels/gpu/reduce.hpp.
  virtual Summary summarise(const Results& results, Arena& arena) = 0;
  virtual void count_values(const Results& results, const Histogram& histogram, Arena& arena) = 0;
};

}  // namespace peaceable
