#include "host/cli/progress_log.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <ctime>

#include "host/cli/console.hpp"

namespace peaceable {
namespace {

std::string timestamp() {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%F %T", &local)};
}

}  // namespace

void ProgressLog::update(const std::string& line, bool news) {
  constexpr double kLongestInterval = 600;
  if (quiet_) return;
  if (isatty(STDERR_FILENO) != 0) return show_progress(line);
  const bool due = clock_.seconds() >= due_;
  if (due) {
    interval_ = std::min(2 * interval_, kLongestInterval);
    due_ = clock_.seconds() + interval_;
  }
  if (due || news) note(timestamp() + " " + line);
}

}  // namespace peaceable
