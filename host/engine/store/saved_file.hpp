// The one way in which a long job's work replaces a file.
#pragma once

#include <functional>

#include "host/engine/store/files.hpp"

namespace peaceable {

// Held until it is destroyed, or the process ends. It does nothing on a file system without locks.
class FileLock {
 public:
  FileLock(const std::filesystem::path& path, int flags);

 private:
  OpenFile file_;
};

class SavedFile {
 public:
  // Whether the file, which another run has written, holds better work than ours. It throws if the file is
  // foreign, damaged or of a newer format.
  using IsBetter = std::function<bool(const std::filesystem::path&)>;

  explicit SavedFile(std::filesystem::path path) : path_(std::move(path)) {}

  const std::filesystem::path& path() const { return path_; }
  // Replaces the file whole, or leaves it as it is. Returns false if it is better. A link is followed, and
  // runs that save in one folder take turns.
  bool save(std::string_view bytes, const IsBetter& is_better, const std::filesystem::path& scratch = {});

 private:
  std::filesystem::path path_;
  FileStamp own_{};  // of the file as this last wrote it
};

}  // namespace peaceable
