// Reading and writing whole files.
#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <string>

namespace peaceable {

// An open file descriptor. Throws FaultError if it cannot be opened.
class OpenFile {
 public:
  OpenFile(const std::filesystem::path& path, int flags);
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile();

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

std::filesystem::path folder_of(const std::filesystem::path& path);
// The path itself, or the file that its links lead to, which need not exist.
std::filesystem::path link_target(std::filesystem::path path);
// Whether it is a regular file, and not empty.
bool has_bytes(const std::filesystem::path& path);

// Differs after a file has been changed or replaced. A missing file has one too.
using FileStamp = std::array<int64_t, 4>;
FileStamp stamp_of(const std::filesystem::path& path);

// A file's or folder's number and its time of birth, which a copy does not share.
std::string identity_of(const std::filesystem::path& path);

// "-" is standard input. Throws InputError if the file is missing or too large, FaultError if reading fails.
std::string read_file(const std::filesystem::path& path);
// Reads a file of any size. `require_start` sees the first 64 KiB, and throws if the rest is not worth
// reading.
using RequireStart = std::function<void(std::string_view)>;
std::string read_large_file(const std::filesystem::path& path, const RequireStart& require_start);

// Makes the folder with its parents, unless it exists. Throws InputError if a file is in the way.
void make_folder(const std::filesystem::path& folder);

// Throws InputError for a name such as x.png, unless that folder exists: its user wanted a file.
void require_folder_name(const std::filesystem::path& folder);

std::string host_name();
// A name that no other process, on any machine, will choose.
std::string unique_name();

// Writes a scratch file, syncs it and renames it, so that `path` is always whole. Throws FaultError.
void replace_file(const std::filesystem::path& path, std::string_view bytes,
                  std::filesystem::path scratch = {});

// Throws InputError if write_output would, so that long work need not be done first.
void require_writable(const std::filesystem::path& path);

// Does as replace_file does, for a path that the user named, through its links. Throws InputError if its
// folder does not exist.
void write_output(const std::filesystem::path& path, std::string_view bytes);

}  // namespace peaceable
