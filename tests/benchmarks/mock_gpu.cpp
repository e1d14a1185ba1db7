#include "tests/benchmarks/mock_gpu.hpp"

#include <chrono>
#include <cstring>
#include <mutex>
#include <thread>

#include "peaceable/search/tally.hpp"

namespace peaceable {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;
using Time = std::chrono::time_point<Clock, Seconds>;

// What the host waits for a copy or a Thrust call, each of which ends by synchronising.
constexpr Seconds kCallTime(20e-6);

MockSpeed speed_of(const Kernel& kernel) {
  return kernel.type == Kernel::kAnnealLanes ? kMockLanes : kMockBlocks;
}

}  // namespace

// Restarts start in the order of their launches, each as soon as there is room on the card.
class MockCard {
 public:
  // Returns when the last of them ends. `room` is in whole cards.
  Time schedule(double room, Seconds duration) {
    constexpr double kNothing = 1e-9;
    const std::lock_guard lock(mutex_);
    const Time now = Clock::now();
    Time end = now;
    while (room > kNothing) {
      auto [start, free] = *free_.begin();
      free_.erase(free_.begin());
      for (; !free_.empty() && free_.begin()->first <= now; free_.erase(free_.begin()))
        free += free_.begin()->second;
      const double used = std::min(room, free);
      if (free - used > kNothing) free_.emplace(start, free - used);
      end = std::max(start, now) + duration;
      free_.emplace(end, used);
      room -= used;
    }
    return end;
  }

  // A reduction is a kernel too, and waits for room like any other.
  void wait_for_room() { std::this_thread::sleep_until(schedule(1.0 / kMockBlocks.in_flight, kCallTime)); }

 private:
  std::mutex mutex_;
  std::multimap<Time, double> free_ = {{Time(), 1.0}};  // from when, how much room
};

namespace {

class MockStream final : public Device {
 public:
  MockStream(std::shared_ptr<MockCard> card, const std::map<int, MockBoard>& boards)
      : card_(std::move(card)), boards_(boards) {}

  std::string backend_name() const override { return "cuda"; }
  void* allocate(size_t bytes) override { return operator new(bytes); }
  void release(void* memory) noexcept override { operator delete(memory); }
  bool allocation_stalls() const override { return true; }
  void upload(void* to, const void* from, size_t bytes) override { copy(to, from, bytes); }
  void download(void* to, const void* from, size_t bytes) override { copy(to, from, bytes); }

  int resident_blocks(const Kernel& kernel) override {
    return speed_of(kernel).in_flight / kernel.restarts_per_block();
  }

  double launch(const Kernel& kernel, std::span<const Launch> jobs) override {
    const auto [cores, in_flight] = speed_of(kernel);
    const Time start = Clock::now();
    Time end = start;
    for (const Launch& job : jobs) {
      const double line_scores = (job.last_step - job.first_step) * job.plan.move_count();
      const Seconds duration(line_scores * in_flight / (cores * boards_.at(job.plan.n).core_rate));
      end = std::max(end, card_->schedule(static_cast<double>(job.slots) / in_flight, duration));
    }
    std::this_thread::sleep_until(end);
    return (end - start).count();
  }

  void launch_proof(const Kernel& /*kernel*/, int /*blocks*/, const ProofLaunch& /*launch*/) override {
    throw FaultError("this mock only searches");
  }

  Summary summarise(const Results& results, Arena& /*arena*/) override {
    card_->wait_for_room();
    const auto& [launch, first, last] = results;
    const Certificate& found = boards_.at(launch.plan.n).found;
    std::ranges::copy(pack(found.colouring()), launch.saved(first, kBest));
    return {0, static_cast<uint64_t>(last - first) * launch.last_step, 0, found.value(), first};
  }

  void count_values(const Results& results, const Histogram& histogram, Arena& /*arena*/) override {
    card_->wait_for_room();
    std::this_thread::sleep_for(2 * kCallTime);
    std::fill_n(histogram.counts, histogram.bins, 0);
    histogram.counts[histogram.bins - 1] = results.last - results.first;
  }

 private:
  static void copy(void* to, const void* from, size_t bytes) {
    std::memcpy(to, from, bytes);
    std::this_thread::sleep_for(kCallTime);
  }

  std::shared_ptr<MockCard> card_;
  const std::map<int, MockBoard>& boards_;
};

}  // namespace

std::shared_ptr<MockCard> make_mock_card() { return std::make_shared<MockCard>(); }

std::unique_ptr<Device> open_mock_stream(std::shared_ptr<MockCard> card,
                                         const std::map<int, MockBoard>& boards) {
  return std::make_unique<MockStream>(std::move(card), boards);
}

}  // namespace peaceable
