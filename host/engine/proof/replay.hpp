// Does the work of a proof's record again.
#pragma once

#include "host/engine/proof/unit_scheduler.hpp"

namespace peaceable {

// Notes in the record's folder a replay that is whole, and one that fails. Throws CheckError if it fails.
Replay replay_record(Workers& workers, const std::filesystem::path& path, Extent extent,
                     const ProofObserver& observer);

}  // namespace peaceable
