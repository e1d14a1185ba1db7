// A store's proof records, and what is known here of each.
#pragma once

#include "host/engine/store/store.hpp"
#include "peaceable/publish/sequences.hpp"
#include "peaceable/publish/table.hpp"
#include "proof/record.hpp"

namespace peaceable {

// "torus-019-find-33-1.proving"
std::string proof_progress_name(const proof::Question& question);

class RecordFile {
 public:
  // Throws InputError if it is no record, and CheckError if it does not add up, or if it contradicts a board
  // that is known or lies in its folder.
  explicit RecordFile(const std::filesystem::path& path);

  const proof::Record& record() const { return record_; }
  const std::string& text() const { return text_; }
  // Whether it was made or wholly replayed in this very folder.
  bool is_replayed() const;
  // Throws CheckError if its last replay in this folder failed.
  void require_not_failed() const;

  void note_replayed() const;

 private:
  std::filesystem::path path_;
  std::string text_;
  proof::Record record_;
};

// Withdraws all trust in a record, and in the progress that led to it.
void note_failed_replay(const std::filesystem::path& path);

// Throws NewerFormatError if the record of this goal could not be saved, so that no work is done in vain.
void require_no_newer_record(const Store& store, const Goal& goal);
// A damaged record is set aside. One of a newer format is left, and throws NewerFormatError.
void save_record(const Store& store, const proof::Record& record, bool is_own);
// Gives the store the record as a claim, unless it has a sound record of that name. Returns whether it was
// taken.
bool offer_record(const Store& store, const RecordFile& file);

bool is_proof_name(const std::filesystem::path& path);
// The path itself if it is a .proof file, or those of a folder.
std::vector<std::filesystem::path> proof_files(const std::filesystem::path& path);

// A board's row, with what its folder's record adds. A damaged or false one adds nothing, and is warned of.
TableRow store_row(const std::filesystem::path& folder, const Certificate& certificate,
                   const Warn& warn = nullptr);

// The shipped terms, with those that this folder has proved.
std::map<int, int> store_terms(const std::filesystem::path& folder, Sequence sequence, const Warn& warn);

}  // namespace peaceable
