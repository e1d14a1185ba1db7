// What the launcher needs of a GPU. The real one and the simulated one differ only behind this interface.
#pragma once

#include <cstddef>
#include <string>

#include "kernels/device/kernel.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

// No further call can work in this process.
struct LostDeviceError : FaultError {
  using FaultError::FaultError;
};

// It gave a wrong answer, so its earlier ones cannot be trusted either.
struct WrongDeviceError : FaultError {
  using FaultError::FaultError;
};

// Uploads, launches and calls of Thrust are queued, and run in order. `download` and `launch_seconds` wait
// for the queue. A call throws FaultError if it fails, or if one that was queued before it has failed.
class Device {
 public:
  virtual ~Device() = default;

  virtual std::string backend_name() const = 0;
  virtual void* allocate(size_t bytes) = 0;
  virtual void release(void* memory) noexcept = 0;
  // Whether those two hold up the device's other streams, and so are best done once.
  virtual bool allocation_stalls() const = 0;
  // `from` may change as soon as it returns.
  virtual void upload(void* to, const void* from, size_t bytes) = 0;
  virtual void download(void* to, const void* from, size_t bytes) = 0;

  // How many blocks the device runs at once.
  virtual int resident_blocks(const Kernel& kernel) = 0;
  virtual void launch(const KernelCall& call) = 0;
  // How long the last launch took, by the device's clock.
  virtual double launch_seconds() = 0;
  virtual void run_thrust(const ThrustCall& call, Arena& arena) = 0;
};

// A GPU, real or simulated, with its worker's memory.
struct GpuAccess {
  Device& device;
  Arena& arena;
};

}  // namespace peaceable
