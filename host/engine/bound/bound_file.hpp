// The file in which a long bound keeps its proof.
#pragma once

#include "host/engine/store/saved_file.hpp"
#include "host/engine/workers/stopwatch.hpp"

namespace peaceable {

class BoundFile {
 public:
  static constexpr const char* kGoingOn = "cannot go on from the saved file";

  // With an empty path nothing is saved. `bound_in` gives the density that a file's bytes claim. Both
  // functions throw InputError for any other file than this bound's.
  BoundFile(const std::filesystem::path& path, RequireStart require_start,
            std::function<double(std::string_view)> bound_in);

  bool is_wanted() const { return !file_.path().empty(); }
  // What an earlier run has saved, if anything.
  std::string earlier() const;
  // Whether to save before the end. A large file is saved seldom, and a pipe only once.
  bool is_due() const;
  // Returns false if another run has saved a lower bound.
  bool save(std::string_view bytes, double bound);
  void save_last(std::string_view bytes, double bound, const std::function<void(const std::string&)>& warn);

 private:
  SavedFile file_;
  RequireStart require_start_;
  std::function<double(std::string_view)> bound_in_;
  Stopwatch since_save_;
  size_t saved_size_ = 0;
};

}  // namespace peaceable
