// The searches and proofs of a store, running or not. Looking changes nothing.
#pragma once

#include "host/engine/store/store.hpp"
#include "proof/proof_state.hpp"

namespace peaceable {

struct JobStatus {
  Board board;
  std::string name;  // "auto-1" or "find-33-1"
  bool running = false;
  SavedSearch search{};
  std::optional<proof::SavedProof> proof{};  // a proof has none until it is set up
  bool refuted = false;                      // whether a board reaches the target that it was ruling out

  bool is_proof() const { return name.find("find-") != std::string::npos || name.starts_with("count-"); }
};

// In order of board. A progress file that cannot be read is left out, with a warning. Throws InputError if
// there is no such folder.
std::vector<JobStatus> store_status(const std::filesystem::path& folder, const Warn& warn);

}  // namespace peaceable
