#include "host/engine/workers/signals.hpp"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace peaceable {
namespace {

std::atomic<int> received = 0;
static_assert(std::atomic<int>::is_always_lock_free, "a signal handler writes it");

// Launchers and `timeout` may pass one signal on twice, so a second must come a little later to count.
void on_interrupt(int signal) {
  constexpr int64_t kEchoMilliseconds = 250;
  static std::atomic<int64_t> first = -1;
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const int64_t milliseconds = int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1000000;
  if (int64_t before = -1;
      !first.compare_exchange_strong(before, milliseconds) && milliseconds - before > kEchoMilliseconds) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  request_stop(signal);
}

}  // namespace

void catch_stop_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (signal == SIGHUP && action.sa_handler == SIG_IGN) continue;  // under nohup
    action.sa_handler = signal == SIGINT ? on_interrupt : request_stop;
    action.sa_flags = SA_RESTART;
    sigaction(signal, &action, nullptr);
  }
}

int stop_signal() { return received; }

void request_stop(int signal) { received = signal; }

}  // namespace peaceable
