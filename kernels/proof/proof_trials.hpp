// The proofs' kernels against the CPU, in every variant.
#pragma once

#include <optional>

#include "kernels/device/device.hpp"

namespace peaceable::proof {

// What differed, if anything did.
std::optional<std::string> try_proof_kernels(GpuAccess gpu);

}  // namespace peaceable::proof
