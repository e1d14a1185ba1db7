// Proving a board optimal, counting colourings, and replaying a proof's record (docs/proofs.md). The engine's
// back end must be `cpu`.
#pragma once

#include "host/engine/proof/unit_dealer.hpp"
#include "proof/record.hpp"

namespace peaceable {

struct ProofRequest {
  int n = 1;
  std::optional<int> at_least;  // the target; with none it is one more than the best board's value, or for a
                                // count that value
  bool count = false;           // whether to go on after the first colouring
  uint64_t seed = 1;
  std::vector<Certificate> from;  // boards to beat; a search finds one if there is none
  std::filesystem::path store;
  std::optional<double> only_estimate;  // the seconds to sample for
};

struct ProofEstimate {
  ProofProgress work;  // its seconds are those of all the workers together
  double core_seconds;
  size_t workers;
};

struct ProofListener : ProofObserver {
  std::function<void(const ProofEstimate&)> on_start = [](const ProofEstimate&) {};  // of each target
  std::function<void(const Certificate&)> on_better = [](const Certificate&) {};  // than the search's board
};

struct ProofResult {
  Certificate best;
  proof::Question question;
  bool finished = false;  // whether every pair was decided
  bool proved = false;    // that no board beats `best`
  proof::Findings findings{};
  uint64_t classes = 0;
  double core_seconds = 0;
};

// Nothing if it was stopped before it had a board. Throws CheckError if any of the proof's own checks fails.
std::optional<ProofResult> prove(Engine& engine, const ProofRequest& request, const ProofListener& listener);

// Decides this many of the record's ranges again, chosen by the seed, or all that it has. Returns how many,
// or nothing if stopped. Throws CheckError if anything differs from the record.
std::optional<size_t> replay_proof(Engine& engine, const proof::Record& record, size_t ranges, uint64_t seed,
                                   const ProofObserver& observer);

}  // namespace peaceable
