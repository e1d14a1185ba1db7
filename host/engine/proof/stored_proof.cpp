#include "host/engine/proof/stored_proof.hpp"

#include "host/engine/store/record_files.hpp"
#include "kernels/proof/decider.hpp"

namespace peaceable {
namespace {

// Whether this folder has made or replayed a record with this state's counts.
bool has_replayed(const Store& store, const proof::ProofState& state) {
  return std::ranges::any_of(proof_files(store.folder()), [&](const std::filesystem::path& path) {
    if (!path.filename().string().starts_with(proof::file_stem(state.question()))) return false;
    try {
      const RecordFile file(path);
      const Goal& goal = file.record().question;
      return goal == static_cast<const Goal&>(state.question()) &&
             (state.total().counts.confirms(file.record().total()) ||
              file.record().total().confirms(state.total().counts)) &&
             file.is_replayed();
    } catch (const std::runtime_error&) {
      return false;
    }
  });
}

}  // namespace

StoredProof::StoredProof(const proof::Question& question, const Store* store, bool adopt,
                         const ProofObserver& observer)
    : question_(question), store_(store), observer_(observer) {
  if (store != nullptr) {
    file_.emplace(*store, proof_progress_name(question),
                  [this](const std::string& text) { return load(text).merit(); });
    observer_.on_checkpoint = [this](const std::string& text, uint64_t merit) { file_->save(text, merit); };
    observer_.stopped = [this, stopped = observer.stopped] {
      file_->renew_mark();
      return stopped();
    };
  }
  units_ = proof::units_of(question, observer_.stopped);
  state_.emplace(question, units_);
  if (store == nullptr) return;
  state_->home = store->identity();
  store->read_private(proof_progress_name(question), [&](const std::string& text) { state_ = load(text); });
  if (adopt) state_->set_borrowed(false);
  // With nothing else left, to prove is to do that work again.
  if (state_->pairs_left() == 0) state_->reopen_borrowed();
}

void StoredProof::discard() const {
  if (store_ != nullptr)
    std::filesystem::remove(private_folder_of(store_->folder()) / proof_progress_name(question_));
}

proof::ProofState StoredProof::load(const std::string& text) const {
  proof::ProofState state = proof::ProofState::load(question_, units_, text);
  const bool is_whole = state.pairs_left() == 0;
  // Format 1 does not say where it was made, so an unfinished one counts as the user's own.
  if (state.home ? state.home != store_->identity() : is_whole) state.set_borrowed(true);
  if (is_whole && state.pairs_borrowed() > 0 && has_replayed(*store_, state)) state.set_borrowed(false);
  state.home = store_->identity();
  return state;
}

}  // namespace peaceable
