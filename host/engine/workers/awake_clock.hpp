// A stopwatch that stands still while the process is suspended. A thread of its own reads the time often, so
// a long gap between two readings can mean nothing else.
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "host/engine/workers/stopwatch.hpp"

namespace peaceable {

class AwakeClock {
 public:
  AwakeClock() : pulse_([this](const std::stop_token& stop) { beat(stop); }) {}

  double seconds() const {
    const std::lock_guard lock(mutex_);
    return read();
  }

 private:
  static constexpr auto kBeat = std::chrono::milliseconds(50);
  static constexpr double kLongestGap = 0.3;

  double read() const {
    const double now = wall_.seconds();
    if (now - last_reading_ > kLongestGap) suspended_ += now - last_reading_;
    last_reading_ = now;
    return now - suspended_;
  }

  void beat(const std::stop_token& stop) {
    std::condition_variable_any nap;
    std::unique_lock lock(mutex_);
    while (!nap.wait_for(lock, stop, kBeat, [&] { return stop.stop_requested(); })) read();
  }

  Stopwatch wall_;
  mutable std::mutex mutex_;
  mutable double last_reading_ = 0;
  mutable double suspended_ = 0;
  std::jthread pulse_;
};

}  // namespace peaceable
