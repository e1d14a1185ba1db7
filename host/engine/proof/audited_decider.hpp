// A GPU's decider, with the CPU doing some of its work again meanwhile. It gives what the CPU would.
#pragma once

#include "host/engine/proof/auditors.hpp"

namespace peaceable::proof {

// All of the first tests are done again, and then this share of each piece. docs/gpu.md says what they catch.
struct AuditRates {
  uint64_t first_tests = uint64_t{1} << 22U;
  uint64_t one_in = 256;
};

// Throws WrongDeviceError if the two differ, or if the device alone fails a control.
class AuditedDecider : public Decider {
 public:
  // Does `decide` for timing. The auditors do their usual share of it, but nothing is compared.
  virtual Findings time(Range units, size_t stride, const Cancelled& cancelled) = 0;
};

std::unique_ptr<AuditedDecider> make_audited_decider(const Question& question, Decider& device,
                                                     Auditors& auditors, AuditRates rates = {});

}  // namespace peaceable::proof
