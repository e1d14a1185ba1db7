#include "host/engine/bound/box_dealer.hpp"

#include <future>
#include <mutex>
#include <thread>

#include "host/engine/workers/fleet.hpp"

namespace peaceable {

void refine_cover(window::Cover& cover, const window::Constraints& constraints, int threads,
                  const std::function<bool(double, size_t)>& go_on) {
  constexpr auto kPause = std::chrono::milliseconds(50);
  std::mutex mutex;
  const auto locked = [&](const auto& step) {
    const std::lock_guard lock(mutex);
    return step();
  };
  const auto refine = [&](const std::stop_token& stop) {
    window::Optimiser optimiser(constraints);
    while (!stop.stop_requested()) {
      if (const auto work = locked([&] { return cover.take(); })) {
        window::Optimised result = optimiser.improve(work->box, work->start, work->effort);
        locked([&] { cover.complete(*work, std::move(result)); });
      } else {
        std::this_thread::sleep_for(kPause);
      }
    }
  };

  // A worker ends early only by throwing.
  std::vector<std::future<void>> outcomes;
  std::vector<std::jthread> workers;
  for (int i = 0; i < (threads > 0 ? threads : usable_cores()); ++i) {
    std::packaged_task<void(std::stop_token)> task(refine);
    outcomes.push_back(task.get_future());
    workers.emplace_back(std::move(task));
  }
  while (std::apply(go_on,
                    locked([&] { return std::pair(window::density_of(cover.bound()), cover.boxes()); }))) {
    std::this_thread::sleep_for(kPause);
    for (std::future<void>& outcome : outcomes) {
      if (outcome.wait_for(std::chrono::seconds(0)) == std::future_status::ready) outcome.get();
    }
  }
}

}  // namespace peaceable
