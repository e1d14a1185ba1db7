#include "host/engine/proof/unit_dealer.hpp"

#include <atomic>
#include <cmath>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "host/engine/workers/awake_clock.hpp"

namespace peaceable {
namespace {

class ProofRun {
 public:
  ProofRun(proof::Ledger& ledger, const ProofObserver& observer)
      : ledger_(ledger), observer_(observer), pairs_at_start_(ledger.pairs_left()) {}
  ProofRun(const ProofRun&) = delete;
  ProofRun& operator=(const ProofRun&) = delete;
  ~ProofRun() { stopping_ = true; }

  std::optional<proof::Lines> supervise(Fleet& fleet) {
    constexpr double kSaveSeconds = 2;
    std::unique_lock lock(mutex_);
    for (Worker& worker : fleet) {
      threads_.emplace_back([this, &worker] { work(*worker.backend); });
      ++working_;
    }
    for (double saved_at = 0; working_ > 0 && !stopping_ && !observer_.stopped();) {
      const bool due = clock_.seconds() - saved_at > kSaveSeconds;
      if (due) saved_at = clock_.seconds();
      report(lock, due);
      ended_.wait_for(lock, std::chrono::milliseconds(100), [&] { return working_ == 0; });
    }
    stopping_ = true;
    report(lock, true);
    lock.unlock();
    threads_.clear();
    if (fault_) std::rethrow_exception(fault_);
    return found_;
  }

 private:
  void report(std::unique_lock<std::mutex>& lock, bool checkpoint) {
    const uint64_t left = ledger_.pairs_left();
    const double rate = static_cast<double>(pairs_at_start_ - left) / clock_.seconds();
    const ProofProgress progress = {ledger_.question(), ledger_.units().count(),
                                    ledger_.units().pairs_before.back(), left,
                                    rate > 0 ? static_cast<double>(left) / rate : HUGE_VAL};
    const std::string saved = checkpoint ? ledger_.save() : "";
    lock.unlock();
    if (checkpoint) observer_.on_checkpoint(saved);
    observer_.on_progress(progress);
    lock.lock();
  }

  void work(Backend& backend) {
    constexpr uint64_t kBatchPairs = 200000;  // a few tenths of a second
    std::unique_lock lock(mutex_);
    try {
      for (std::optional<Range> units; !stopping_ && !found_ && (units = ledger_.take(kBatchPairs));) {
        lock.unlock();
        const double start = clock_.seconds();
        const auto findings = backend.decide(ledger_.question(), *units, 1,
                                             [&] { return stopping_ || found_unit_ < units->first; });
        lock.lock();
        if (!findings) break;
        ledger_.seconds += clock_.seconds() - start;
        if (!ledger_.question().first_only || findings->classes.empty()) {
          ledger_.complete(*units, *findings);
        } else if (units->first < found_unit_) {
          found_unit_ = units->first;
          found_ = *findings->classes.begin();
        }
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!fault_) fault_ = std::current_exception();
      stopping_ = true;
    }
    --working_;
    ended_.notify_all();
  }

  proof::Ledger& ledger_;
  const ProofObserver& observer_;
  const uint64_t pairs_at_start_;
  const AwakeClock clock_;

  std::mutex mutex_;
  std::condition_variable ended_;
  int working_ = 0;
  std::optional<proof::Lines> found_;
  std::atomic<uint64_t> found_unit_ = UINT64_MAX;
  std::exception_ptr fault_;
  std::atomic<bool> stopping_ = false;
  std::vector<std::jthread> threads_;
};

}  // namespace

std::optional<proof::Lines> run_proof(Fleet& fleet, proof::Ledger& ledger, const ProofObserver& observer) {
  return ProofRun(ledger, observer).supervise(fleet);
}

// Units are drawn evenly by their pairs, and thinned to the same size.
double sample_pair_seconds(Backend& backend, const proof::Question& question, double seconds,
                           const Cancelled& stopped) {
  constexpr uint64_t kPairsPerSample = 30000;
  constexpr double kGoldenRatio = 0.6180339887498949;
  const auto units = proof::Units::of(question.n);
  const uint64_t pairs = units->pairs_before.back();
  const Stopwatch whole;
  const auto out_of_time = [&] { return stopped() || whole.seconds() > seconds; };
  double sum = 0;
  uint64_t samples = 0;
  for (uint64_t sampled = 0; sampled <= pairs / 50 && !out_of_time();) {
    const double place =
        std::fmod(0.5 + kGoldenRatio * static_cast<double>(samples), 1.0) * static_cast<double>(pairs);
    const uint64_t unit = units->end_after(0, static_cast<uint64_t>(place) + 1) - 1;
    const Stopwatch clock;
    const auto findings = backend.decide(
        question, {unit, unit + 1}, units->pairs_in({unit, unit + 1}) / kPairsPerSample + 1, out_of_time);
    if (!findings) break;
    sum += clock.seconds() / static_cast<double>(std::max<uint64_t>(findings->counts.pairs, 1));
    sampled += findings->counts.pairs + 1;
    ++samples;
  }
  return samples == 0 ? HUGE_VAL : sum / static_cast<double>(samples);
}

}  // namespace peaceable
