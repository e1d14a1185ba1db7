// Runs a proof's units on a fleet of CPU workers.
#pragma once

#include "host/engine/workers/fleet.hpp"
#include "proof/ledger.hpp"

namespace peaceable {

struct ProofProgress {
  proof::Question question;
  uint64_t units;  // in all
  uint64_t pairs;
  uint64_t pairs_left;
  double seconds_left;  // infinite until it is known
};

// All are called on the caller's thread.
struct ProofObserver {
  Cancelled stopped = never;
  std::function<void(const ProofProgress&)> on_progress = [](const ProofProgress&) {};
  std::function<void(const std::string&)> on_checkpoint = [](const std::string&) {};  // the saved ledger
};

// Works until the ledger is finished or the observer stops it. For a question that is `first_only` it also
// ends with the colouring that the lowest unit has to offer, whichever came back first.
std::optional<proof::Lines> run_proof(Fleet& fleet, proof::Ledger& ledger, const ProofObserver& observer);

// The seconds that one worker takes over a pair, from a sample of about this long. Infinite if that was too
// short.
double sample_pair_seconds(Backend& backend, const proof::Question& question, double seconds,
                           const Cancelled& stopped);

}  // namespace peaceable
