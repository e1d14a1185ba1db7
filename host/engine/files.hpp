// Reading and writing whole files.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "peaceable/board_reader.hpp"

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

// "-" is standard input. Throws InputError if the file is missing or too large, FaultError if reading fails.
std::string read_file(const std::filesystem::path& path);

// Errors name the file.
std::vector<ReadBoard> read_board_file(const std::filesystem::path& path, std::optional<Kind> kind);
std::vector<Certificate> read_certified_boards(const std::filesystem::path& path, std::optional<Kind> kind);

// The path itself, or for a folder its .json, .txt and .csv files.
std::vector<std::filesystem::path> board_files(const std::filesystem::path& path);

// Writes a scratch file, syncs it and renames it, so that `path` is always whole. Throws FaultError.
void replace_file(const std::filesystem::path& path, std::string_view bytes,
                  std::filesystem::path scratch = {});

// The same for a path that the user named. Throws InputError if its folder does not exist.
void write_output(const std::filesystem::path& path, std::string_view bytes);

}  // namespace peaceable
