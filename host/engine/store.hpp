// A store: a folder with the best certificate for each board. It only ever improves, and processes may share
// it.
#pragma once

#include <filesystem>

#include "host/engine/engine.hpp"
#include "host/engine/files.hpp"

namespace peaceable {

// Where a store keeps what git should ignore.
inline std::filesystem::path private_folder_of(const std::filesystem::path& store) {
  return store / ".peaceable";
}

// Whatever meets a damaged file reports it and sets it aside. One of a newer format throws NewerFormatError.
class Store {
 public:
  // Creates the folder if need be.
  Store(std::filesystem::path folder, Warn warn);

  std::optional<Certificate> load(Board board) const;
  // Returns whether the store took it. Throws UnsavedBoardError.
  bool offer(const Certificate& certificate) const;

  std::optional<SearchState> load_progress(const SearchSpec& spec) const;
  // Leaves the file alone if another process has got further.
  void save_progress(const SearchSpec& spec, uint64_t restarts, const std::string& text);

  // For its other files. `read` is called if the file exists, and throws if it is damaged.
  const std::filesystem::path& folder() const { return folder_; }
  void read_private(const std::string& name, const std::function<void(const std::string&)>& read) const;
  void write(const std::filesystem::path& file, const std::string& text) const;

 private:
  std::filesystem::path private_folder() const { return private_folder_of(folder_); }
  void write_locked(const std::filesystem::path& file, const std::string& text) const;
  std::filesystem::path progress_path(const SearchSpec& spec) const;
  std::optional<Certificate> load_locked(Board board) const;
  std::optional<SearchState> load_progress_locked(const SearchSpec& spec) const;

  std::filesystem::path folder_;
  Warn warn_;
  FileStamp own_progress_{};  // of the progress file that it wrote last
};

// Reading a store changes nothing in it.
struct StoreFile {
  Board board;
  std::filesystem::path path;
};

// In order of board. Throws InputError if there is no such folder.
std::vector<StoreFile> list_store(const std::filesystem::path& folder);

// Throws InputError or CheckError if the file is damaged, or holds another board than its name says.
Certificate read_store_file(const StoreFile& file);

}  // namespace peaceable
