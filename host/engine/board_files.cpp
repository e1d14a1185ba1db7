#include "host/engine/board_files.hpp"

#include <fmt/format.h>

#include "host/engine/files.hpp"

namespace peaceable {
namespace {

template <class Certify>
std::vector<Certificate> certify_all(const std::filesystem::path& path, std::optional<Kind> kind,
                                     const Certify& certify) {
  std::vector<Certificate> certificates;
  try {
    for (const ReadBoard& board : read_board_file(path, kind)) certificates.push_back(certify(board));
  } catch (const CheckError& error) {
    throw CheckError(fmt::format("{}: {}", path.string(), error.what()));
  }
  return certificates;
}

}  // namespace

namespace fs = std::filesystem;

std::vector<ReadBoard> read_board_file(const fs::path& path, std::optional<Kind> kind) {
  const std::string bytes = read_file(path);
  try {
    return read_boards(bytes, kind);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  }
}

std::vector<Certificate> read_certified_boards(const fs::path& path, std::optional<Kind> kind) {
  return certify_all(path, kind, [](const ReadBoard& board) { return board.certify(); });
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

std::vector<Certificate> read_starts(const fs::path& path, Kind kind) {
  std::vector<Certificate> starts;
  for (const fs::path& file : board_files(path)) {
    const std::vector<Certificate> boards = certify_all(file, std::nullopt, [&](const ReadBoard& read) {
      return read.drawing || file == path ? as_start(read, kind) : read.certify();
    });
    starts.insert(starts.end(), boards.begin(), boards.end());
  }
  return starts;
}

}  // namespace peaceable
