// The proofs' kernels, compiled for the simulator.
#pragma once

#include "kernels/device/device.hpp"
#include "kernels/device/simulator.hpp"

namespace peaceable {

void run_proof_thread(const Kernel& kernel, const ProofLaunch& launch, SimThreads& threads);

// What a launch reads or writes, with the bytes that are known.
std::vector<std::pair<const void*, size_t>> buffers_of(const Kernel& kernel, int blocks,
                                                       const ProofLaunch& launch);

}  // namespace peaceable
