#include "host/cli/reading.hpp"

#include <fmt/format.h>

#include "host/cli/console.hpp"
#include "host/cli/exit_status.hpp"

namespace peaceable {

Reading read_and_report(const std::filesystem::path& file, const ReadOptions& options, int& status) {
  Reading reading = read_board_file(file, options);
  for (const Remark& remark : reading.unread) {
    warn(fmt::format("{}: line {}: {}; not read", file.string(), remark.line, remark.text));
    status = kBadInput;
  }
  for (const Remark& remark : reading.warnings)
    warn(fmt::format("{}: line {}: warning: {}", file.string(), remark.line, remark.text));
  return reading;
}

}  // namespace peaceable
