#pragma once

namespace peaceable {

enum ExitStatus : int { kDone = 0, kCheckFailed = 1, kBadInput = 2, kFault = 3, kSignalBase = 128 };

}  // namespace peaceable
