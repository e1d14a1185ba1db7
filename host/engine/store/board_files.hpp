// Boards from users' files.
#pragma once

#include <filesystem>

#include "host/engine/engine.hpp"
#include "peaceable/read/board_reader.hpp"

namespace peaceable {

// Errors name the file.
Reading read_board_file(const std::filesystem::path& path, const ReadOptions& options);

// Where a board that is left out would go unnoticed, anything unread is an error. `name` may be empty.
std::vector<ReadBoard> whole_reading(Reading reading, const std::string& name, const Warn& warn);
std::vector<Certificate> read_certified_boards(const std::filesystem::path& path, const ReadOptions& options,
                                               const Warn& warn);

// The path itself, or for a folder its .json, .txt and .csv files.
std::vector<std::filesystem::path> board_files(const std::filesystem::path& path);

// The boards of a file or folder, for this request to start from. Drawings are judged on its kind, and
// so is a file that was named by itself; in a folder, certificates say what they are.
std::vector<Certificate> read_starts(const std::filesystem::path& path, const Request& request,
                                     const ReadOptions& options, const Warn& warn);
Certificate as_start(const ReadBoard& read, Kind kind);

}  // namespace peaceable
