// A proof's state, kept in a store if there is one.
#pragma once

#include "host/engine/proof/unit_scheduler.hpp"
#include "host/engine/store/progress_file.hpp"

namespace peaceable {

class StoredProof {
 public:
  // Takes up the store's progress. What was done in another folder is borrowed, unless the user adopts it.
  // Throws Stopped.
  StoredProof(const proof::Question& question, const Store* store, bool adopt, const ProofObserver& observer);

  proof::ProofState& state() { return state_.value(); }
  // This observer saves the state, and shows that the proof is running.
  const ProofObserver& observer() const { return observer_; }
  // Once the target has been reached, the progress towards ruling it out is of no use.
  void discard() const;

 private:
  proof::ProofState load(const std::string& text) const;

  proof::Question question_;
  const Store* store_;
  ProofObserver observer_;
  std::optional<ProgressFile> file_;
  std::shared_ptr<const proof::Units> units_;
  std::optional<proof::ProofState> state_;
};

}  // namespace peaceable
