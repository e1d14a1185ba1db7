// The searches of a store, running or not. Looking changes nothing.
#pragma once

#include "host/engine/workers/stopwatch.hpp"
#include "host/engine/store/store.hpp"

namespace peaceable {

// While it lives and is renewed, a search counts as running. It is only a courtesy, so it never fails.
class RunningMark {
 public:
  explicit RunningMark(const std::filesystem::path& progress_file);
  RunningMark(const RunningMark&) = delete;
  RunningMark& operator=(const RunningMark&) = delete;
  ~RunningMark();

  void renew();

 private:
  void write() const;

  std::filesystem::path path_;
  Stopwatch age_;
};

struct SearchStatus {
  Board board;
  std::string search;  // "auto-1"
  bool running = false;
  SavedSearch saved{};
};

// In order of board. A progress file that cannot be read is left out, with a warning. Throws InputError if
// there is no such folder.
std::vector<SearchStatus> store_status(const std::filesystem::path& folder, const Warn& warn);

}  // namespace peaceable
