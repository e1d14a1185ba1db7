#include "host/cli/reading.hpp"

#include <fmt/format.h>

#include "host/cli/console.hpp"
#include "host/cli/exit_status.hpp"

namespace peaceable {

FileReading read_and_report(const std::filesystem::path& file, const ReadingOptions& options, int& status) {
  FileReading reading = read_board_file(file, options.resolved());
  if (options.surface == Surface::kCylinder &&
      std::ranges::any_of(reading.boards, [](const ReadBoard& read) { return read.board.is_square(); }))
    warn(kSquareCylinder);
  for (const Remark& remark : reading.unread) {
    warn(fmt::format("{}: {}; not read", file.string(), remark.with_line()));
    status = kBadInput;
  }
  for (const Remark& remark : reading.warnings)
    warn(fmt::format("{}: {}", file.string(), remark.with_line("warning: ")));
  return reading;
}

std::string side_note(const ReadBoard& read) {
  return read.side_source.empty() ? "" : fmt::format(", side from {}", read.side_source);
}

}  // namespace peaceable
