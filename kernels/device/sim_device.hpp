// A simulated GPU: the real kernels and reductions, compiled for the host.
#pragma once

#include <memory>

#include "kernels/device/device.hpp"
#include "kernels/device/shared_memory.hpp"

namespace peaceable {

// The seed drives the order of threads and blocks, and the garbage in fresh memory. `counts` may be null.
// Throws FaultError in a build without the simulator.
std::unique_ptr<Device> open_simulated_gpu(uint32_t seed, SimCounts* counts = nullptr);

}  // namespace peaceable
