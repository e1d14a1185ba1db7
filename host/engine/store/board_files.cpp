#include "host/engine/store/board_files.hpp"

#include <fmt/format.h>

#include "host/engine/store/error_context.hpp"
#include "host/engine/store/files.hpp"
#include "peaceable/read/lines_file.hpp"

namespace peaceable {

namespace fs = std::filesystem;

FileReading read_boards_or_trace(std::string_view bytes, const ReadOptions& options) {
  if (!is_trace(bytes)) return {read_all(bytes, options)};
  Trace trace = parse_trace(bytes);
  Reading best = read_all(certificate_text(trace.board_after(trace.best_step())), options);
  return {std::move(best), std::move(trace)};
}

FileReading read_board_file(const fs::path& path, const ReadOptions& options) {
  const std::string bytes = read_file(path);
  return in_context(path.string(), [&] { return read_boards_or_trace(bytes, options); });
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
                                               const Warn& warn,
                                               const std::function<Certificate(const ReadBoard&)>& certify) {
  std::vector<Certificate> certificates;
  try {
    for (const ReadBoard& board : whole_reading(read_board_file(path, options), path.string(), warn))
      certificates.push_back(certify(board));
  } catch (const CheckError& error) {
    throw CheckError(fmt::format("{}: {}", path.string(), error.what()));
  }
  return certificates;
}

Board read_lines_file(const fs::path& path) {
  const std::string bytes = read_file(path);
  return in_context(path.string(), [&] { return board_of_lines(parse_lines(bytes)); });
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

}  // namespace peaceable
