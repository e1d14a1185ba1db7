// The file in which a long job keeps its progress, for searches and proofs alike.
#pragma once

#include "host/engine/store/store.hpp"
#include "host/engine/workers/stopwatch.hpp"

namespace peaceable {

// While it lives and is renewed, a job counts as running. It is only a courtesy, so it never fails.
class RunningMark {
 public:
  explicit RunningMark(const std::filesystem::path& progress_file);
  RunningMark(const RunningMark&) = delete;
  RunningMark& operator=(const RunningMark&) = delete;
  ~RunningMark();

  void renew();
  static bool is_live(const std::filesystem::path& mark);

 private:
  void write() const;

  std::filesystem::path path_;
  Stopwatch age_;
};

class ProgressFile {
 public:
  // `work_in` says how much work a text holds, and throws InputError or CheckError if it is damaged.
  using Measure = std::function<uint64_t(const std::string&)>;
  ProgressFile(const Store& store, const std::string& name, Measure work_in);

  // Leaves the file alone if another process has got further.
  void save(const std::string& text, uint64_t work);
  void renew_mark() { mark_.renew(); }

 private:
  const Store& store_;
  SavedFile file_;
  Measure work_in_;
  RunningMark mark_;
};

}  // namespace peaceable
