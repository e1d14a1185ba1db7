// Proves a board optimal, or counts colourings: finds a board, exhausts the next value, and goes on from any
// better one.
#pragma once

#include "host/engine/proof/unit_scheduler.hpp"
#include "peaceable/requests/search.hpp"

namespace peaceable {

using SearchFunction = std::function<std::vector<Result>(const Request&, const Listener&)>;

// Throws InputError.
void require_sensible(const ProofRequest& request);

std::optional<ProofResult> run_proof(Workers& workers, const SearchFunction& search,
                                     const ProofRequest& request, const ProofObserver& observer);
std::optional<ProofEstimate> estimate_proof(Workers& workers, const SearchFunction& search,
                                            const ProofRequest& request, double seconds,
                                            const ProofObserver& observer);

}  // namespace peaceable
