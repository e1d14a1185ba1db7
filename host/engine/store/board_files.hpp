// Boards from users' files.
#pragma once

#include <filesystem>

#include "peaceable/read/board_reader.hpp"
#include "peaceable/requests/hardware.hpp"
#include "peaceable/search/trace.hpp"

namespace peaceable {

struct FileReading : Reading {
  std::optional<Trace> trace{};  // if the file is one. Its best board is then the only board.
};

FileReading read_boards_or_trace(std::string_view bytes, const ReadOptions& options);
// Errors name the file.
FileReading read_board_file(const std::filesystem::path& path, const ReadOptions& options);

// Where a board that is left out would go unnoticed, anything unread is an error. `name` may be empty.
std::vector<ReadBoard> whole_reading(Reading reading, const std::string& name, const Warn& warn);
std::vector<Certificate> read_certified_boards(
    const std::filesystem::path& path, const ReadOptions& options, const Warn& warn,
    const std::function<Certificate(const ReadBoard&)>& certify = &ReadBoard::certify);

// The board with the lines of this file. Errors name the file.
Board read_lines_file(const std::filesystem::path& path);

// The path itself, or for a folder its .json, .txt and .csv files.
std::vector<std::filesystem::path> board_files(const std::filesystem::path& path);

}  // namespace peaceable
