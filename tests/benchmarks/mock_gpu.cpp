#include "tests/benchmarks/mock_gpu.hpp"

#include <chrono>
#include <cmath>
#include <cstring>
#include <mutex>
#include <thread>
#include <utility>

#include "peaceable/search/tally.hpp"
#include "tests/watched_device.hpp"

namespace peaceable {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;
using Time = std::chrono::time_point<Clock, Seconds>;

// What a wait costs the host beyond the work that it waits for.
constexpr Seconds kWaitTime(20e-6);
// A reduction is this many small kernels, one after another.
constexpr int kReductionKernels = 10;
constexpr Seconds kSmallKernelTime(5e-6);

// Line scores a second on a full card, by n. Between these sizes the time of a score is interpolated.
using Speeds = std::map<int, double>;
const Speeds kLaneSpeeds = {{63, 0.6 * 9.5e11}, {127, 0.6 * 6.7e11}, {255, 0.6 * 3.8e11}, {1023, 0.6 * 9e10}};
const Speeds kBlockSpeeds = {
    {63, 0.6 * 1.13e11}, {127, 0.6 * 1.12e11}, {255, 0.6 * 9.4e10}, {1023, 0.6 * 3e10}};

const Speeds kSwapSpeeds = {
    {63, 0.6 * 8.8e11}, {127, 0.6 * 1.2e12}, {255, 0.6 * 1.5e12}, {1023, 0.6 * 1.3e12}};

// A restart of swap search on a torus takes about 1.65 n steps. These are the means of its four quartiles,
// over n.
constexpr std::array<double, 4> kSwapLengths = {1.35, 1.55, 1.7, 2.0};

double seconds_per_score(const Speeds& speeds, int n) {
  const auto above = speeds.lower_bound(std::min(n, speeds.rbegin()->first));
  if (above == speeds.begin()) return 1 / above->second;
  const auto below = std::prev(above);
  return std::lerp(1 / below->second, 1 / above->second,
                   static_cast<double>(n - below->first) / (above->first - below->first));
}

// As the registers of the sm_90 code allow.
int blocks_on_card(const Kernel& kernel) {
  if (kernel.name == kLaneKernel) return kMockMultiprocessors * (kernel.variant <= 2 ? 20 : 16);
  const int warps = kernel.name == kSwapKernel ? (kernel.shape.threads == kWarpSize ? 24 : 20) : 36;
  return kMockMultiprocessors * std::min(32, warps * kWarpSize / kernel.shape.threads);
}

}  // namespace

// Blocks start in the order in which they are scheduled, each as soon as there is room on the card. A block
// takes as long on an empty card as on a full one.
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

  void count(const MockCounts& more) {
    const std::lock_guard lock(mutex_);
    counts_.add(more);
  }

  MockCounts counts() {
    const std::lock_guard lock(mutex_);
    return counts_;
  }

 private:
  std::mutex mutex_;
  std::multimap<Time, double> free_ = {{Time(), 1.0}};  // from when, how much room
  MockCounts counts_;
};

namespace {

class MockStream final : public Device {
 public:
  MockStream(std::shared_ptr<MockCard> card, const std::map<int, Certificate>& boards)
      : card_(std::move(card)), boards_(boards) {}

  std::string backend_name() const override { return "cuda"; }
  void* allocate(size_t bytes) override { return operator new(bytes); }
  void release(void* memory) noexcept override { operator delete(memory); }
  bool allocation_stalls() const override { return true; }
  void upload(void* to, const void* from, size_t bytes) override { std::memcpy(to, from, bytes); }
  void download(void* to, const void* from, size_t bytes) override {
    wait();
    std::memcpy(to, from, bytes);
  }

  int resident_blocks(const Kernel& kernel) override { return blocks_on_card(kernel); }

  void launch(const KernelCall& call) override {
    const Kernel& kernel = call.kernel;
    const std::vector<Launch> jobs = jobs_of(call);
    if (jobs.empty()) throw FaultError("this mock only searches");
    if (kernel.name == kSwapKernel) return launch_swaps(kernel, jobs);
    const bool lanes = kernel.name == kLaneKernel;
    const double wave = blocks_on_card(kernel) * restarts_per_block(kernel);
    launched_ = finished_ = Clock::now();
    n_ = jobs[0].plan.n;
    double all_scores = 0;
    for (const Launch& job : jobs) {
      const double scores = (job.last_step - job.first_step) * job.plan.move_count();
      const Seconds duration(scores * wave * seconds_per_score(lanes ? kLaneSpeeds : kBlockSpeeds, n_));
      finished_ = std::max(finished_, card_->schedule(job.slots / wave, duration));
      steps_[job.states] = job.last_step;
      all_scores += scores * job.slots;
    }
    card_->count({1, 0, all_scores, lanes ? all_scores : 0, all_scores * seconds_per_score(kLaneSpeeds, n_)});
  }

  double launch_seconds() override {
    wait();
    return (finished_ - launched_).count();
  }

  void run_thrust(const ThrustCall& call, Arena& /*arena*/) override {
    const auto& reduction = *static_cast<const Reduction*>(call.argument.get());
    is_reducing_ = true;
    const Certificate& found = boards_.at(n_);
    const std::vector<uint32_t> colouring = pack(found.colouring());
    uint64_t steps = 0;
    for (int i = 0, end = 0; end < reduction.results; ++i) {
      const JobResults& job = reduction.jobs[i];
      end = job.end;
      steps += static_cast<uint64_t>(end - job.begin) * std::prev(steps_.upper_bound(job.states))->second;
      const uint32_t key = i << kValueBits | found.value();
      reduction.summaries[i] = {0, steps, 0, i + 1, key, job.begin};
      reduction.counts[i] = {key, end};
      std::ranges::copy(colouring, reduction.colourings + i * colouring.size());
    }
    steps_.clear();
  }

 private:
  void launch_swaps(const Kernel& kernel, const std::vector<Launch>& jobs) {
    launched_ = finished_ = Clock::now();
    n_ = jobs[0].plan.n;
    const double wave = blocks_on_card(kernel);
    const double per_score = seconds_per_score(kSwapSpeeds, n_);
    double all_scores = 0;
    for (const Launch& job : jobs) {
      // The longest come last, as they would do the most harm there.
      double scores = 0;
      for (const double length : kSwapLengths) {
        const double of_restart = length * n_ * job.plan.move_count();
        const double restarts = static_cast<double>(job.slots) / kSwapLengths.size();
        finished_ =
            std::max(finished_, card_->schedule(restarts / wave, Seconds(of_restart * wave * per_score)));
        scores += of_restart * restarts;
      }
      steps_[job.states] = static_cast<int>(scores / job.slots / job.plan.move_count());
      all_scores += scores;
    }
    card_->count({1, 0, all_scores, 0, all_scores * per_score});
  }

  // A reduction's kernels wait for room like any others.
  void wait() {
    card_->count({.host_waits = 1});
    std::this_thread::sleep_until(finished_);
    if (std::exchange(is_reducing_, false))
      std::this_thread::sleep_until(
          card_->schedule(1.0 / kMockMultiprocessors, kReductionKernels * kSmallKernelTime));
    std::this_thread::sleep_for(kWaitTime);
  }

  std::shared_ptr<MockCard> card_;
  const std::map<int, Certificate>& boards_;

  // Of the last launches.
  int n_ = 0;
  Time launched_;
  Time finished_;
  std::map<const RestartState*, int> steps_;  // by job
  bool is_reducing_ = false;
};

}  // namespace

std::shared_ptr<MockCard> make_mock_card() { return std::make_shared<MockCard>(); }

MockCounts counts_of(MockCard& card) { return card.counts(); }

std::unique_ptr<Device> open_mock_stream(std::shared_ptr<MockCard> card,
                                         const std::map<int, Certificate>& boards) {
  return std::make_unique<MockStream>(std::move(card), boards);
}

}  // namespace peaceable
