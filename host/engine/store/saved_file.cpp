#include "host/engine/store/saved_file.hpp"

#include <fcntl.h>
#include <sys/file.h>

namespace peaceable {
namespace fs = std::filesystem;

FileLock::FileLock(const fs::path& path, int flags) : file_(path, flags) {
  while (flock(file_.descriptor(), LOCK_EX) != 0 && errno == EINTR) continue;
}

bool SavedFile::save(std::string_view bytes, const IsBetter& is_better, const fs::path& scratch) {
  if (fs::is_other(path_)) {
    write_output(path_, bytes);
    return true;
  }
  const fs::path target = link_target(path_);
  const FileLock lock(folder_of(target), O_RDONLY);
  if (has_bytes(path_) && stamp_of(path_) != own_ && is_better(path_)) return false;
  // `is_better` may have set the link aside. A scratch file must be on the target's file system.
  replace_file(link_target(path_), bytes, target == path_ ? scratch : fs::path());
  own_ = stamp_of(path_);
  return true;
}

}  // namespace peaceable
