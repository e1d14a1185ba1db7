// A store: a folder with the best certificate for each board. It only ever improves, and processes may share
// it.
#pragma once

#include <filesystem>

#include "host/engine/store/pending_boards.hpp"
#include "host/engine/store/saved_file.hpp"
#include "peaceable/requests/hardware.hpp"
#include "peaceable/requests/search.hpp"
#include "peaceable/search/search_state.hpp"

namespace peaceable {

// Where a store keeps what git should ignore.
inline std::filesystem::path private_folder_of(const std::filesystem::path& store) {
  return store / ".peaceable";
}

std::string search_name(const SearchSpec& spec);  // "torus-101-auto-1"

// Whatever meets a damaged file reports it and sets it aside. One of a newer format throws NewerFormatError.
class Store {
 public:
  // Creates the folder if need be.
  Store(std::filesystem::path folder, Warn warn);

  std::optional<Certificate> load(Board board) const;
  // Returns whether the store took it. Throws UnsavedBoardError.
  bool offer(const Certificate& certificate) const;

  // These serve the store's other files. `read` is called if the file exists, and throws if it is damaged.
  const std::filesystem::path& folder() const { return folder_; }
  void read_private(const std::string& name, const std::function<void(const std::string&)>& read) const;
  void write(const std::filesystem::path& file, const std::string& text) const;
  // Saves as SavedFile::save does, but a file that `is_better` finds damaged is set aside.
  bool save(SavedFile& file, const std::string& text, const SavedFile::IsBetter& is_better) const;

  // Tells this folder from any copy of it. It lasts through a move within a file system.
  std::string identity() const { return identity_of(private_folder()); }

 private:
  std::filesystem::path private_folder() const { return private_folder_of(folder_); }
  void write_locked(const std::filesystem::path& file, const std::string& text) const;
  std::filesystem::path new_scratch() const;
  void ignore_private_folder() const;
  std::optional<Certificate> load_locked(Board board) const;
  PendingBoards pending_for(Board board) const;

  std::filesystem::path folder_;
  Warn warn_;
};

// Reading a store changes nothing in it.
struct StoreFile {
  Board board;
  std::filesystem::path path;
};

// Throws InputError if there is no such folder.
void require_store(const std::filesystem::path& folder);
// The board that a certificate of this name holds.
std::optional<Board> board_of_file(const std::string& name);

// A store's certificates, in order of board. Throws InputError if there is no such folder.
std::vector<StoreFile> list_store(const std::filesystem::path& folder);

// Throws InputError or CheckError if the file is damaged, or holds another board than its name says.
Certificate read_store_file(const StoreFile& file);

}  // namespace peaceable
