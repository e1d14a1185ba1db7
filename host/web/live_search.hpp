// The one search that the page may have running, on a thread of its own.
#pragma once

#include <mutex>
#include <thread>

#include "host/engine/engine.hpp"

namespace peaceable {

class LiveSearch {
 public:
  struct Status {
    int number = 0;  // of the search, so that a second tab does not take it for its own
    bool running = false;
    Progress progress{};
    std::optional<Certificate> best;
    std::string error;
  };

  LiveSearch(const Hardware& hardware, const Warn& warn);

  // The new search's number, or nothing while another runs.
  std::optional<int> start(Request request);
  void stop();
  Status status() const;
  const std::string& backend() const { return backend_; }

 private:
  void run(const Request& request, const std::stop_token& stop);

  Engine engine_;
  std::string backend_;
  mutable std::mutex mutex_;
  Status status_;
  std::jthread thread_;
};

}  // namespace peaceable
