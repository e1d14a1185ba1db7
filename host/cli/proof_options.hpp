// What `prove` and `verify` share.
#pragma once

#include "host/cli/command.hpp"
#include "host/engine/proof/unit_dealer.hpp"

namespace peaceable {

// Proofs run on the CPU, so of the hardware options they have --threads and --simd.
Hardware proof_hardware();
void declare_proof_hardware(Command& command, Hardware& hardware);

// Stops on a signal, and shows the progress.
void watch_proof(ProofObserver& observer, bool quiet);

}  // namespace peaceable
