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
  AwakeClock() : reader_([this](const std::stop_token& stop) { keep_reading(stop); }) {}

  double seconds() const {
    const std::lock_guard lock(mutex_);
    return read();
  }

 private:
  static constexpr auto kInterval = std::chrono::milliseconds(50);
  static constexpr double kLongestGap = 0.3;

  double read() const {
    const double now = wall_.seconds();
    if (now - last_reading_ > kLongestGap) suspended_ += now - last_reading_;
    last_reading_ = now;
    return now - suspended_;
  }

  void keep_reading(const std::stop_token& stop) {
    std::condition_variable_any pause;
    std::unique_lock lock(mutex_);
    while (!pause.wait_for(lock, stop, kInterval, [&] { return stop.stop_requested(); })) read();
  }

  Stopwatch wall_;
  mutable std::mutex mutex_;
  mutable double last_reading_ = 0;
  mutable double suspended_ = 0;
  std::jthread reader_;
};

}  // namespace peaceable
