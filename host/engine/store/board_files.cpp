#include "host/engine/store/board_files.hpp"

#include <fmt/format.h>

#include "host/engine/store/files.hpp"
#include "host/engine/search/starts.hpp"

namespace peaceable {
namespace {

template <class Certify>
std::vector<Certificate> certify_all(const std::filesystem::path& path, const ReadOptions& options,
                                     const Warn& warn, const Certify& certify) {
  std::vector<Certificate> certificates;
  try {
    for (const ReadBoard& board : whole_reading(read_board_file(path, options), path.string(), warn))
      certificates.push_back(certify(board));
  } catch (const CheckError& error) {
    throw CheckError(fmt::format("{}: {}", path.string(), error.what()));
  }
  return certificates;
}

}  // namespace

namespace fs = std::filesystem;

Reading read_board_file(const fs::path& path, const ReadOptions& options) {
  const std::string bytes = read_file(path);
  try {
    return read_all(bytes, options);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  }
}

std::vector<ReadBoard> whole_reading(Reading reading, const std::string& name, const Warn& warn) {
  const auto placed = [&](const Remark& remark) {
    return (name.empty() ? "" : name + ": ") + remark.with_line();
  };
  if (!reading.unread.empty()) throw InputError(placed(reading.unread[0]));
  for (const Remark& remark : reading.warnings) warn(placed(remark));
  return std::move(reading.boards);
}

std::vector<Certificate> read_certified_boards(const fs::path& path, const ReadOptions& options,
                                               const Warn& warn) {
  return certify_all(path, options, warn, [](const ReadBoard& board) { return board.certify(); });
}

std::vector<fs::path> board_files(const fs::path& path) {
  if (!fs::is_directory(path)) return {path};
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
    const fs::path& file = entry.path();
    const bool hidden = file.filename().string().starts_with('.');
    if (!hidden && (file.extension() == ".json" || file.extension() == ".txt" || file.extension() == ".csv"))
      files.push_back(file);
  }
  std::sort(files.begin(), files.end());
  return files;
}

Certificate as_start(const ReadBoard& read, Kind kind) {
  return (kind == Kind::kStripes || read.board.kind == Kind::kStripes ? read : read.judged_on(kind))
      .certify();
}

std::vector<Certificate> read_starts(const fs::path& path, const Request& request, const ReadOptions& options,
                                     const Warn& warn) {
  std::vector<fs::path> files = board_files(path);
  // A store's names say which of its boards could be of use, and checking the rest would take seconds.
  const auto is_useless = [&](const fs::path& file) {
    const std::optional<Board> board = board_of_file(file.filename().string());
    return file != path && board && std::ranges::none_of(request.sizes, [&](int n) {
             return fits(*board, {request.kind, n});
           });
  };
  if (!std::ranges::all_of(files, is_useless)) std::erase_if(files, is_useless);
  std::vector<Certificate> starts;
  for (const fs::path& file : files) {
    const std::vector<Certificate> boards = certify_all(file, options, warn, [&](const ReadBoard& read) {
      return read.drawing || file == path ? as_start(read, request.kind) : read.certify();
    });
    starts.insert(starts.end(), boards.begin(), boards.end());
  }
  return starts;
}

}  // namespace peaceable
