// Schedules a proof's units and planted boards on the pool.
#pragma once

#include "host/engine/workers/workers.hpp"
#include "proof/proof_state.hpp"

namespace peaceable {

struct ProofObserver : ProofListener {
  Warn warn = [](const std::string&) {};
  // Receives the saved state, and its merit.
  std::function<void(const std::string&, uint64_t)> on_checkpoint{};
};

// Works until the proof is finished or the observer stops it. For a question that is `first_only` it also
// ends with the colouring that the lowest unit has to offer, whichever came back first. Throws CheckError if
// a control fails.
std::optional<Colouring> run_units(Workers& workers, proof::ProofState& state, const ProofObserver& observer);

// The proof's code must find a board that is known to exist. Throws CheckError if it does not, and Stopped.
void require_found(Workers& workers, proof::ProofState& state, const Certificate& board,
                   const ProofObserver& observer);

// Times a sample of the units on one worker, for about this long. Throws Stopped.
ProofEstimate estimate_work(Workers& workers, proof::ProofState& state, double seconds,
                            const ProofObserver& observer);

// Checks a colouring that a proof has found, and improves it if that is easy.
Certificate certify_found(const Colouring& colouring, const proof::Question& question);

}  // namespace peaceable
