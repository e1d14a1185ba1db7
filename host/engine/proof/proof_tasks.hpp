// Both ends of a proof's tasks.
#pragma once

#include "host/engine/proof/audited_decider.hpp"
#include "host/engine/workers/workers.hpp"

namespace peaceable {

// A GPU that is given no auditors has one of its own.
std::unique_ptr<TaskRunner> make_proof_runner(const proof::ProofHardware& hardware,
                                              proof::AuditRates rates = {},
                                              std::shared_ptr<proof::Auditors> auditors = nullptr);

// What a worker answers. A control that failed is no fault of the worker's, so it comes back as an answer.
struct ProofAnswer {
  proof::Findings findings{};
  Controls controls{};
  std::optional<std::string> unsound{};
  double seconds = 0;  // of its core or its stream, less any set-up

  void require_sound() const {
    if (unsound) throw CheckError(*unsound);
  }
};

// A worker as a proof::Decider. Each gives nothing if it is cancelled, and throws WrongDeviceError.
struct ProofWorker {
  Worker& worker;
  proof::Question question;

  std::optional<ProofAnswer> decide(Range units, const Cancelled& cancelled) const;
  // Takes, for timing, one pair in `stride`, with the time that a GPU's audit takes.
  std::optional<ProofAnswer> sample(Range units, size_t stride, const Cancelled& cancelled) const;
  std::optional<ProofAnswer> plant(Range range, const Cancelled& cancelled) const;
  std::optional<ProofAnswer> find(const Certificate& board, const Cancelled& cancelled) const;
};

}  // namespace peaceable
