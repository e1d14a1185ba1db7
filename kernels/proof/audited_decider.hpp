// A GPU's decider, with the CPU doing some of its work again meanwhile. It gives what the CPU would.
#pragma once

#include "kernels/proof/decider.hpp"

namespace peaceable::proof {

// All of the first tests are done again, and then this share of each piece. docs/gpu.md says what they catch.
struct AuditRates {
  uint64_t first_tests = uint64_t{1} << 22U;
  uint64_t one_in = 256;
};

// Throws WrongDeviceError if the two differ, or if the device alone fails a control.
std::unique_ptr<Decider> make_audited_decider(const Question& question, Decider& device,
                                              std::unique_ptr<Decider> cpu, AuditRates rates = {});

}  // namespace peaceable::proof
