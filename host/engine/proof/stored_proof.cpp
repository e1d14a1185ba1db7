#include "host/engine/proof/stored_proof.hpp"

#include "host/engine/store/record_files.hpp"
#include "kernels/proof/decider.hpp"

namespace peaceable {
namespace {

// Whether this folder has made or replayed a record with the ledger's counts.
bool has_replayed(const Store& store, const proof::Ledger& ledger) {
  return std::ranges::any_of(proof_files(store.folder()), [&](const std::filesystem::path& path) {
    if (!path.filename().string().starts_with(proof::file_stem(ledger.question()))) return false;
    try {
      const RecordFile file(path);
      const Goal& goal = file.record().question;
      return goal == static_cast<const Goal&>(ledger.question()) &&
             file.record().total() == ledger.total().counts && file.is_replayed();
    } catch (const std::runtime_error&) {
      return false;
    }
  });
}

}  // namespace

ProofBooks::ProofBooks(const proof::Question& question, const Store* store, bool adopt,
                       const ProofObserver& observer)
    : question_(question), store_(store), observer_(observer) {
  if (store != nullptr) {
    file_.emplace(*store, ledger_name(question),
                  [this](const std::string& text) { return load(text).merit(); });
    observer_.on_checkpoint = [this](const std::string& text, uint64_t merit) { file_->save(text, merit); };
    observer_.stopped = [this, stopped = observer.stopped] {
      file_->renew_mark();
      return stopped();
    };
  }
  units_ = proof::units_of(question, observer_.stopped);
  ledger_.emplace(question, units_);
  if (store == nullptr) return;
  ledger_->home = store->identity();
  store->read_private(ledger_name(question), [&](const std::string& text) { ledger_ = load(text); });
  if (adopt) ledger_->set_borrowed(false);
  // With nothing else left, to prove is to do that work again.
  if (ledger_->pairs_left() == 0) ledger_->reopen_borrowed();
}

void ProofBooks::discard() const {
  if (store_ != nullptr)
    std::filesystem::remove(private_folder_of(store_->folder()) / ledger_name(question_));
}

proof::Ledger ProofBooks::load(const std::string& text) const {
  proof::Ledger ledger = proof::Ledger::load(question_, units_, text);
  const bool is_whole = ledger.pairs_left() == 0;
  // Format 1 does not say where it was made, so an unfinished one counts as the user's own.
  if (ledger.home ? ledger.home != store_->identity() : is_whole) ledger.set_borrowed(true);
  if (is_whole && ledger.pairs_borrowed() > 0 && has_replayed(*store_, ledger)) ledger.set_borrowed(false);
  ledger.home = store_->identity();
  return ledger;
}

}  // namespace peaceable
