// A store's table, kept up to date cheaply: a file is read again only when it has changed.
#pragma once

#include <map>
#include <mutex>

#include "host/engine/store/store.hpp"
#include "peaceable/publish/table.hpp"

namespace peaceable {

class RecordList {
 public:
  struct Listing {
    std::vector<TableRow> rows;
    std::vector<std::string> problems;
  };

  // With no folder, or until it exists, the list is empty.
  explicit RecordList(std::filesystem::path folder) : folder_(std::move(folder)) {}

  Listing list();
  // Throws InputError if the store has no sound certificate for this board.
  Certificate open(Board board) const;
  std::optional<int> value_of(Board board);

 private:
  struct Entry {
    FileStamp stamp{};
    std::optional<TableRow> row;
    std::string problem;
    bool had_proof = false;
  };

  const Entry& refresh(const StoreFile& file);

  std::filesystem::path folder_;
  std::mutex mutex_;
  std::map<Board, Entry> entries_;
};

}  // namespace peaceable
