#include "host/web/live_search.hpp"

#include "host/engine/workers/explain.hpp"

namespace peaceable {

LiveSearch::LiveSearch(const Hardware& hardware, const Warn& warn)
    : engine_(hardware, warn), backend_(engine_.backend()) {}

std::optional<int> LiveSearch::start(Request request) {
  const std::lock_guard lock(mutex_);
  if (status_.running) return std::nullopt;
  status_ = {status_.number + 1, true, {.seconds_left = request.budget.seconds}, std::nullopt, ""};
  thread_ =
      std::jthread([this, request = std::move(request)](const std::stop_token& stop) { run(request, stop); });
  return status_.number;
}

void LiveSearch::run(const Request& request, const std::stop_token& stop) {
  Listener listener;
  listener.stopped = [&] { return stop.stop_requested(); };
  listener.on_best = [&](const Certificate& best) {
    const std::lock_guard lock(mutex_);
    status_.best = best;
  };
  listener.on_progress = [&](const Progress& progress) {
    const std::lock_guard lock(mutex_);
    status_.progress = progress;
  };
  std::string error;
  try {
    engine_.search(request, listener);
  } catch (const std::exception& fault) {
    error = explain(fault);
  }
  const std::lock_guard lock(mutex_);
  status_.error = error;
  status_.running = false;
}

void LiveSearch::stop() {
  const std::lock_guard lock(mutex_);
  thread_.request_stop();
}

LiveSearch::Status LiveSearch::status() const {
  const std::lock_guard lock(mutex_);
  return status_;
}

}  // namespace peaceable
