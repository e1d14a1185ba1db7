// Boards from users' files.
#pragma once

#include <filesystem>

#include "peaceable/read/board_reader.hpp"

namespace peaceable {

// Errors name the file.
std::vector<ReadBoard> read_board_file(const std::filesystem::path& path, std::optional<Kind> kind);
std::vector<Certificate> read_certified_boards(const std::filesystem::path& path, std::optional<Kind> kind);

// The path itself, or for a folder its .json, .txt and .csv files.
std::vector<std::filesystem::path> board_files(const std::filesystem::path& path);

// The boards of a file or folder, to start a search of this kind from. Drawings are judged on that kind, and
// so is a file that was named by itself; in a folder, certificates say what they are.
std::vector<Certificate> read_starts(const std::filesystem::path& path, Kind kind);
Certificate as_start(const ReadBoard& read, Kind kind);

}  // namespace peaceable
