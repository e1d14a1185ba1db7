// A store: a folder with the best certificate for each board. It only ever improves, and processes may share
// it.
#pragma once

#include <filesystem>

#include "host/engine/engine.hpp"
#include "host/engine/store/files.hpp"
#include "host/engine/store/offers.hpp"

namespace peaceable {

// Where a store keeps what git should ignore.
inline std::filesystem::path private_folder_of(const std::filesystem::path& store) {
  return store / ".peaceable";
}

// A search has up to two progress files. The repeatable one gives what a search with no store would. A budget
// of time leaves it for the other once it takes up a board from elsewhere, or has had no time for a lift.
enum class Track { kRepeatable, kTimed };

std::string search_name(const SearchSpec& spec);  // "torus-101-auto-1"

// Whatever meets a damaged file reports it and sets it aside. One of a newer format throws NewerFormatError.
class Store {
 public:
  // Creates the folder if need be.
  Store(std::filesystem::path folder, Warn warn);

  std::optional<Certificate> load(Board board) const;
  // Returns whether the store took it. Throws UnsavedBoardError.
  bool offer(const Certificate& certificate) const;

  std::optional<SearchState> load_progress(const SearchSpec& spec, Track track) const;
  std::filesystem::path progress_path(const SearchSpec& spec, Track track) const;
  // Leaves the file alone if another process has got further.
  void save_progress(const SearchSpec& spec, Track track, uint64_t restarts, const std::string& text);

  // For its other files. `read` is called if the file exists, and throws if it is damaged.
  const std::filesystem::path& folder() const { return folder_; }
  void read_private(const std::string& name, const std::function<void(const std::string&)>& read) const;
  void write(const std::filesystem::path& file, const std::string& text) const;

 private:
  std::filesystem::path private_folder() const { return private_folder_of(folder_); }
  void write_locked(const std::filesystem::path& file, const std::string& text) const;
  std::optional<Certificate> load_locked(Board board) const;
  std::optional<SearchState> load_progress_locked(const SearchSpec& spec, Track track) const;
  Offers offers_for(Board board) const;

  std::filesystem::path folder_;
  Warn warn_;
  FileStamp own_progress_{};  // of the progress file that it wrote last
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

// In order of board. Throws InputError if there is no such folder.
std::vector<StoreFile> list_store(const std::filesystem::path& folder);

// Throws InputError or CheckError if the file is damaged, or holds another board than its name says.
Certificate read_store_file(const StoreFile& file);

}  // namespace peaceable
