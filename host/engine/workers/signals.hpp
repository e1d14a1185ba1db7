// Clean stops on SIGINT, SIGTERM and SIGHUP, and on a scheduler's warnings: SIGUSR1, SIGUSR2 and SIGXCPU.
#pragma once

namespace peaceable {

// From here on those signals only set stop_signal(), but a second SIGINT ends the process.
void catch_stop_signals();
// The signal received, or 0.
int stop_signal();
void request_stop(int signal);

}  // namespace peaceable
