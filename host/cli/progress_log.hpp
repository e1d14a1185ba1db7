// Progress on standard error: a live line on a terminal, and otherwise timestamped lines, ever further apart.
#pragma once

#include <string>

#include "host/engine/workers/stopwatch.hpp"

namespace peaceable {

class ProgressLog {
 public:
  explicit ProgressLog(bool quiet) : quiet_(quiet) {}

  // `news` is logged even if no line is due.
  void update(const std::string& line, bool news = false);

 private:
  bool quiet_;
  Stopwatch clock_;
  double interval_ = 10;
  double due_ = interval_;
};

}  // namespace peaceable
