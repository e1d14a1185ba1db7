#include "host/engine/store/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <memory>
#include <random>
#include <set>

#include "peaceable/errors.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void fail(const char* action, const fs::path& path) {
  throw FaultError(fmt::format("cannot {} {}: {}", action, path.string(), std::strerror(errno)));
}

void write_all(const OpenFile& file, const fs::path& path, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(file.descriptor(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail("write", path);
    if (written > 0) bytes.remove_prefix(written);
  }
}

}  // namespace

OpenFile::OpenFile(const fs::path& path, int flags)
    : descriptor_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail("open", path);
}

OpenFile::~OpenFile() { close(descriptor_); }

fs::path folder_of(const fs::path& path) { return path.has_parent_path() ? path.parent_path() : "."; }

fs::path link_target(fs::path path) {
  constexpr int kMostLinks = 40;
  for (int links = 0; fs::is_symlink(path); ++links) {
    if (links == kMostLinks) throw InputError(fmt::format("{} is a loop of links", path.string()));
    path = folder_of(path) / fs::read_symlink(path);
  }
  return path;
}

bool has_bytes(const fs::path& path) { return fs::is_regular_file(path) && !fs::is_empty(path); }

FileStamp stamp_of(const fs::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) status.st_size = -1;
  return {static_cast<int64_t>(status.st_ino), status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

std::string identity_of(const fs::path& path) {
  struct statx status {};
  if (statx(AT_FDCWD, path.c_str(), 0, STATX_INO | STATX_BTIME, &status) != 0) fail("look at", path);
  if ((status.stx_mask & STATX_BTIME) == 0) status.stx_btime = {};
  return fmt::format("{:x}-{:x}-{:x}", uint64_t{status.stx_ino}, int64_t{status.stx_btime.tv_sec},
                     uint32_t{status.stx_btime.tv_nsec});
}

namespace {

std::string read_up_to(const fs::path& path, size_t limit, const RequireStart& require_start) {
  const std::unique_ptr<FILE, int (*)(FILE*)> owned(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"),
                                                    std::fclose);
  FILE* file = path == "-" ? stdin : owned.get();
  if (file == nullptr) {
    if (errno == EIO || errno == EMFILE || errno == ENFILE || errno == ESTALE) fail("open", path);
    throw InputError(fmt::format("cannot open {}: {}", path.string(), std::strerror(errno)));
  }
  std::string bytes;
  std::vector<char> block(1 << 16);
  while (const size_t count = std::fread(block.data(), 1, block.size(), file)) {
    if (bytes.size() + count > limit) throw InputError(path.string() + " is larger than the limit of 64 MiB");
    if (bytes.empty() && require_start) require_start({block.data(), count});
    bytes.append(block.data(), count);
  }
  if (std::ferror(file) != 0) {
    if (errno == EISDIR) throw InputError(path.string() + " is a folder, not a file");
    fail("read", path);
  }
  return bytes;
}

}  // namespace

std::string read_file(const fs::path& path) { return read_up_to(path, kMaxInputBytes, nullptr); }
std::string read_large_file(const fs::path& path, const RequireStart& require_start) {
  return read_up_to(path, SIZE_MAX, require_start);
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error == std::errc::not_a_directory || error == std::errc::file_exists)
    throw InputError(fmt::format("cannot use {}: it is not a folder", folder.string()));
  if (error) throw FaultError(fmt::format("cannot create {}: {}", folder.string(), error.message()));
}

void require_folder_name(const fs::path& folder) {
  static const std::set<std::string> extensions = {".csv", ".html", ".jpeg", ".jpg", ".json",
                                                   ".log", ".md",   ".pdf",  ".png", ".proof",
                                                   ".svg", ".tex",  ".tsv",  ".txt"};
  if (!extensions.contains(lower_case(folder.extension().string())) || fs::exists(folder)) return;
  throw InputError(
      fmt::format("{0} looks like a file, but a folder is wanted here. `show --out` writes a picture, and "
                  "--json prints a certificate. For a folder of that name, write {0}/",
                  folder.string()));
}

std::string host_name() {
  std::array<char, 256> name{};
  return gethostname(name.data(), name.size() - 1) == 0 && name[0] != '\0' ? name.data() : "unnamed";
}

std::string unique_name() {
  std::random_device random;
  return fmt::format("{:08x}{:08x}", random(), random());
}

void replace_file(const fs::path& path, std::string_view bytes, fs::path scratch) {
  if (scratch.empty())
    scratch = folder_of(path) / fmt::format(".{}.{}", path.filename().string(), unique_name());
  try {
    const OpenFile file(scratch, O_WRONLY | O_CREAT | O_TRUNC);
    write_all(file, path, bytes);
    if (fsync(file.descriptor()) != 0) fail("write", path);
    if (rename(scratch.c_str(), path.c_str()) != 0) fail("replace", path);
  } catch (const FaultError&) {
    unlink(scratch.c_str());
    throw;
  }
  // The new name lasts through a power cut only once the folder is synced. Some file systems cannot do that.
  if (fsync(OpenFile(folder_of(path), O_RDONLY).descriptor()) != 0 && errno != EINVAL)
    fail("sync", folder_of(path));
}

void require_writable(const fs::path& path) {
  const fs::path target = link_target(path);
  if (fs::is_directory(path)) throw InputError(fmt::format("cannot write {}: it is a folder", path.string()));
  if (!fs::is_directory(folder_of(target)))
    throw InputError(fmt::format("cannot write {}: no such folder", path.string()));
}

void write_output(const fs::path& path, std::string_view bytes) {
  require_writable(path);
  // Renaming would replace a pipe or a device, rather than write to it.
  if (fs::is_other(path)) return write_all(OpenFile(path, O_WRONLY), path, bytes);
  replace_file(link_target(path), bytes);
}

}  // namespace peaceable
