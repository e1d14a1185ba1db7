#include "host/engine/bound/bound_file.hpp"

#include "host/engine/store/error_context.hpp"

namespace peaceable {

BoundFile::BoundFile(const std::filesystem::path& path, RequireStart require_start,
                     std::function<double(std::string_view)> bound_in)
    : file_(path), require_start_(std::move(require_start)), bound_in_(std::move(bound_in)) {
  if (is_wanted()) require_writable(path);
}

std::string BoundFile::earlier() const {
  if (!has_bytes(file_.path())) return "";
  return in_context(kGoingOn, [&] { return read_large_file(file_.path(), require_start_); });
}

bool BoundFile::is_due() const {
  constexpr double kSecondsPerByte = 2e-7;
  return is_wanted() && !std::filesystem::is_other(file_.path()) &&
         since_save_.seconds() >= kSecondsPerByte * static_cast<double>(saved_size_);
}

bool BoundFile::save(std::string_view bytes, double bound) {
  since_save_ = Stopwatch();
  saved_size_ = bytes.size();
  return file_.save(bytes, [&](const std::filesystem::path& path) {
    return in_context("cannot replace " + path.string(),
                      [&] { return bound_in_(read_large_file(path, require_start_)) < bound; });
  });
}

void BoundFile::save_last(std::string_view bytes, double bound,
                          const std::function<void(const std::string&)>& warn) {
  if (!save(bytes, bound))
    warn(file_.path().string() + " holds a lower bound from another run, and is left as it is");
}

}  // namespace peaceable
