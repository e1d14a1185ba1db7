// Both ends of a proof's errands.
#pragma once

#include "host/engine/workers/fleet.hpp"
#include "kernels/proof/decider.hpp"

namespace peaceable {

// `simd` is as Hardware has it.
std::unique_ptr<Errands> make_proof_errands(const std::string& simd, proof::SeededFault fault = {});

// What a worker answers. A control that failed is no fault of the worker's, so it comes back as an answer.
struct ProofAnswer {
  proof::Findings findings{};
  Controls controls{};
  std::optional<std::string> unsound{};
  double seconds = 0;  // of its core, less any set-up

  void require_sound() const {
    if (unsound) throw CheckError(*unsound);
  }
};

// A worker as a proof::Decider. Each gives nothing if it is cancelled.
struct ProofHand {
  Worker& worker;
  proof::Question question;

  std::optional<ProofAnswer> decide(Range units, size_t stride, const Cancelled& cancelled) const;
  std::optional<ProofAnswer> plant(Range range, const Cancelled& cancelled) const;
  std::optional<ProofAnswer> find(const Certificate& board, const Cancelled& cancelled) const;
};

}  // namespace peaceable
