// A proof's ledger, kept in a store if there is one.
#pragma once

#include "host/engine/proof/unit_scheduler.hpp"
#include "host/engine/store/progress_file.hpp"

namespace peaceable {

class ProofBooks {
 public:
  // Takes up the store's progress. What was done in another folder is borrowed, unless the user adopts it.
  // Throws Stopped.
  ProofBooks(const proof::Question& question, const Store* store, bool adopt, const ProofObserver& observer);

  proof::Ledger& ledger() { return ledger_.value(); }
  // It saves the ledger, and shows that the proof is running.
  const ProofObserver& observer() const { return observer_; }
  // Once the target has been reached, the progress towards ruling it out is of no use.
  void discard() const;

 private:
  proof::Ledger load(const std::string& text) const;

  proof::Question question_;
  const Store* store_;
  ProofObserver observer_;
  std::optional<ProgressFile> file_;
  std::shared_ptr<const proof::Units> units_;
  std::optional<proof::Ledger> ledger_;
};

}  // namespace peaceable
