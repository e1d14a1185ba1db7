#pragma once

#include "host/engine/workers/signals.hpp"

namespace peaceable {

enum ExitStatus : int { kDone = 0, kCheckFailed = 1, kBadInput = 2, kFault = 3, kSignalBase = 128 };

// The exit status of a clean stop if a signal was received, and otherwise `status`.
inline int unless_stopped(int status) { return stop_signal() == 0 ? status : kSignalBase + stop_signal(); }

}  // namespace peaceable
