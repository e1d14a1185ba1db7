#include "host/web/record_list.hpp"

#include "host/engine/store/record_files.hpp"

namespace peaceable {

const RecordList::Entry& RecordList::refresh(const StoreFile& file) {
  const FileStamp stamp = stamp_of(file.path);
  Entry& entry = entries_[file.board];
  // A board's standing may change with its proof, and such a board is quickly read.
  const bool has_proof = std::filesystem::exists(folder_ / proof::optimality_file_name({file.board}));
  if (entry.stamp == stamp && !has_proof && !entry.had_proof) return entry;
  try {
    entry = {stamp, store_row(folder_, read_store_file(file)), ""};
  } catch (const std::runtime_error& error) {
    entry = {stamp, std::nullopt, file.path.filename().string() + " is left out: " + error.what()};
  }
  entry.had_proof = has_proof;
  return entry;
}

RecordList::Listing RecordList::list() {
  const std::lock_guard lock(mutex_);
  Listing listing;
  if (!std::filesystem::is_directory(folder_)) return listing;
  for (const StoreFile& file : list_store(folder_)) {
    const Entry& entry = refresh(file);
    if (entry.row) {
      listing.rows.push_back(*entry.row);
    } else {
      listing.problems.push_back(entry.problem);
    }
  }
  return listing;
}

Certificate RecordList::open(Board board) const {
  const std::filesystem::path path = folder_ / certificate_file_name(board);
  if (folder_.empty() || !std::filesystem::exists(path))
    throw InputError("the store has no " + board_name(board));
  return read_store_file({board, path});
}

std::optional<int> RecordList::value_of(Board board) {
  if (folder_.empty()) return std::nullopt;
  const std::lock_guard lock(mutex_);
  const Entry& entry = refresh({board, folder_ / certificate_file_name(board)});
  return entry.row ? std::optional(entry.row->value()) : std::nullopt;
}

}  // namespace peaceable
