// A device whose calls have a deadline. The driver's own waits have none, so each call runs on a thread that
// can be left behind.
#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "kernels/device/device.hpp"

namespace peaceable {

// The streams of a card share this. Once the card is lost, all their calls fail at once.
class CardHealth {
 public:
  void lose(const std::string& cause);
  // Throws FaultError, which says that the process must be restarted.
  void require_alive() const;

 private:
  mutable std::mutex mutex_;
  std::string cause_;
};

struct Guard {
  std::shared_ptr<CardHealth> health = std::make_shared<CardHealth>();
  double seconds = 30;                    // that the process is awake for
  std::function<void()> on_hang = [] {};  // when a thread is left behind
};

// Opening the device and loading its kernels get 20 times as long, as a driver may have to compile them.
std::unique_ptr<Device> open_guarded(std::function<std::unique_ptr<Device>()> open, Guard guard);

}  // namespace peaceable
