#include "host/cli/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <mutex>

#include "peaceable/errors.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

std::mutex mutex;
bool live_line_shown = false;

void clear_live_line() {
  if (live_line_shown) std::fputs("\r\x1b[K", stderr);
  live_line_shown = false;
}

}  // namespace

void print(std::string_view raw) {
  const std::string text = with_bidi_escaped(raw);
  const std::lock_guard lock(mutex);
  clear_live_line();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw FaultError(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

void note(std::string_view line) {
  const std::lock_guard lock(mutex);
  clear_live_line();
  std::fputs((escaped(line) + "\n").c_str(), stderr);
}

void warn(std::string_view line) { note(fmt::format("peaceable: {}", line)); }

void show_progress(std::string_view line) {
  if (isatty(STDERR_FILENO) == 0) return;
  winsize window{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
    line = line.substr(0, window.ws_col - 1);
  const std::lock_guard lock(mutex);
  clear_live_line();
  std::fwrite(line.data(), 1, line.size(), stderr);
  live_line_shown = !line.empty();
}

std::string format_rate(double per_second) {
  for (const auto& [size, suffix] : {std::pair{1e9, "G"}, {1e6, "M"}, {1e3, "k"}}) {
    if (per_second >= size) return fmt::format("{:.1f}{}", per_second / size, suffix);
  }
  return fmt::format("{:.1f}", per_second);
}

std::string time_left_text(double seconds) {
  return std::isfinite(seconds) ? fmt::format(", {} left", format_duration(seconds)) : "";
}

std::string counted(uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace peaceable
