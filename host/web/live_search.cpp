#include "host/web/live_search.hpp"

namespace peaceable {

LiveSearch::LiveSearch(const FleetOptions& options)
    : fleet_(open_fleet(options)), backend_(backend_name(fleet_)), threads_(options.threads) {}

std::optional<int> LiveSearch::start(SearchRequest request) {
  const std::lock_guard lock(mutex_);
  if (status_.running) return std::nullopt;
  status_ = {status_.number + 1, true, {-1, 0, 0, request.budget.seconds}, std::nullopt, ""};
  thread_ =
      std::jthread([this, request = std::move(request)](const std::stop_token& stop) { run(request, stop); });
  return status_.number;
}

void LiveSearch::run(const SearchRequest& request, const std::stop_token& stop) {
  Observer observer;
  observer.stopped = [&] { return stop.stop_requested(); };
  observer.on_best = [&](const Certificate& best) {
    const std::lock_guard lock(mutex_);
    status_.best = best;
  };
  observer.on_progress = [&](const Progress& progress) {
    const std::lock_guard lock(mutex_);
    status_.progress = progress;
  };
  std::string error;
  try {
    Searcher(fleet_, nullptr, threads_).search(request, observer);
  } catch (const std::exception& fault) {
    error = fault.what();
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
