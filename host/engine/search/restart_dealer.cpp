#include "host/engine/search/restart_dealer.hpp"

#include <fmt/format.h>

#include <atomic>
#include <cmath>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

#include "host/engine/workers/awake_clock.hpp"
#include "host/engine/workers/explain.hpp"

namespace peaceable {
namespace {

constexpr double kBatchSeconds = 0.1;
constexpr double kCheckpointSeconds = 2;
constexpr auto kTick = std::chrono::milliseconds(100);

// Receiving and recounting a batch's board takes this process a while, so a large fleet gets longer batches:
// about a tenth of a core goes to that.
double batch_seconds(Board board, size_t workers) {
  const double handling = 2e-4 + 3e-9 * board.cells();
  return std::clamp(10 * handling * static_cast<double>(workers), kBatchSeconds, 15.0);
}

// The best board of a batch, recounted, if the tally holds together.
Certificate checked_best(const Batch& batch, const Tally& tally) {
  if (tally.restarts != batch.range.size() || tally.reaching(0) != tally.restarts ||
      tally.histogram.rbegin()->first != tally.best_value || tally.best.board != batch.leg->job.board ||
      tally.best_restart < batch.range.first || tally.best_restart >= batch.range.last) {
    throw CheckError("its tally does not add up");
  }
  Certificate best(tally.best);
  if (best.value() != tally.best_value) {
    throw CheckError(fmt::format("it claimed {} for a board of value {}", tally.best_value, best.value()));
  }
  return best;
}

// Sizes a worker's batches by how long its last one took.
class BatchSizer {
 public:
  uint64_t size(const Job& job, double seconds) const {
    return static_cast<uint64_t>(std::min(speed_ * std::max(seconds, 0.0), 8 * last_work_) / cost(job));
  }

  void record(const std::vector<Task>& tasks, double seconds) {
    last_work_ = 0;
    for (const auto& [job, range] : tasks) last_work_ += static_cast<double>(range.size()) * cost(*job);
    speed_ = last_work_ / std::max(seconds, 1e-6);
  }

 private:
  static double cost(const Job& job) { return job.schedule.passes() * (job.multiplier == 1 ? 1 : 0.5); }

  double speed_ = 0;
  double last_work_ = 0;
};

class Run {
 public:
  Run(Fleet& fleet, SearchState& state, const Budget& budget, const Observer& observer)
      : fleet_(fleet),
        state_(state),
        budget_(budget),
        observer_(observer),
        seconds_before_(state.seconds),
        restarts_before_(state.total().restarts),
        fresh_best_(state.best()) {}
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() { join(); }

  bool supervise() {
    std::unique_lock lock(mutex_);
    for (Worker& worker : fleet_) {
      if (worker.failed || budget_met()) continue;
      threads_.emplace_back([this, &worker] { work(worker); });
      ++working_;
      started_ = true;
    }
    for (double saved_at = 0; working_ > 0 && !budget_met() && !observer_.stopped();) {
      const bool due = clock_.seconds() - saved_at > kCheckpointSeconds;
      if (due) saved_at = clock_.seconds();
      report(lock, due);
      const std::chrono::duration<double> left(state_.best() ? seconds_left() : kBatchSeconds);
      news_.wait_for(lock, std::min<std::chrono::duration<double>>(kTick, left),
                     [&] { return working_ == 0 || fresh_best_ || budget_met(); });
    }
    stopping_ = true;
    // Whoever sent a signal may not wait for the workers.
    if (observer_.stopped()) report(lock, true);
    lock.unlock();
    join();
    lock.lock();
    report(lock, true);
    if (!budget_met() && !observer_.stopped()) throw FaultError("no working device is left");
    return budget_met();
  }

 private:
  double seconds_left() const { return budget_.seconds - seconds_before_ - clock_.seconds(); }

  int best_value() const { return state_.best() ? state_.best()->value() : -1; }

  void note_best(int value_before) {
    fresh_best_ = state_.best();
    // In whole milliseconds, as it is saved.
    if (best_value() > value_before)
      state_.best_seconds = std::round(1000 * (seconds_before_ + clock_.seconds())) / 1000;
  }

  bool budget_met() const {
    if (!state_.best()) return false;
    return best_value() >= budget_.target || seconds_left() <= 0 || state_.is_done_below(budget_.restarts);
  }

  void join() {
    {
      const std::lock_guard lock(mutex_);
      stopping_ = true;
    }
    work_available_.notify_all();
    threads_.clear();
  }

  // The observer may be slow, so it is called without the lock.
  void report(std::unique_lock<std::mutex>& lock, bool checkpoint) {
    if (started_) state_.seconds = seconds_before_ + clock_.seconds();
    const std::optional<Certificate> best = std::exchange(fresh_best_, std::nullopt);
    const uint64_t restarts = state_.total().restarts;
    const double rate = static_cast<double>(restarts - restarts_before_) / clock_.seconds();
    const double to_go = budget_.restarts > restarts ? static_cast<double>(budget_.restarts - restarts) : 0;
    Progress progress;
    progress.board = state_.spec().board;
    progress.best_value = best_value();
    progress.restarts = restarts;
    progress.restarts_per_second = rate;
    progress.seconds_left = std::max(0.0, std::min(seconds_left(), to_go / rate));
    const std::vector<std::string> warnings = std::exchange(warnings_, {});
    const std::string saved = checkpoint && observer_.on_checkpoint && started_ ? state_.save() : "";
    lock.unlock();
    for (const std::string& warning : warnings) observer_.warn(warning);
    if (best) observer_.on_best(*best);
    if (!saved.empty()) observer_.on_checkpoint(restarts, saved);
    observer_.on_progress(progress);
    lock.lock();
  }

  void work(Worker& worker) {
    std::vector<Batch> taken;
    try {
      run_batches(worker, taken);
    } catch (const std::exception& error) {
      const std::lock_guard lock(mutex_);
      release(taken);
      const bool known = worker.failed;
      for (Worker& sibling : fleet_) sibling.failed = sibling.failed || sibling.device == worker.device;
      const bool others =
          std::any_of(fleet_.begin(), fleet_.end(), [](const Worker& w) { return !w.failed; });
      if (!known)
        warnings_.push_back(fmt::format("{} failed: {}{}", worker.device, explain(error),
                                        others ? "; its batch goes to another device" : ""));
    }
    const std::lock_guard lock(mutex_);
    --working_;
    work_available_.notify_all();
    news_.notify_all();
  }

  void release(std::vector<Batch>& taken) {
    for (const Batch& batch : std::exchange(taken, {})) state_.release(batch);
  }

  // A worker's share of the open restarts, as far as its speed allows. Shares shrink towards the end of the
  // budget, so that the workers finish together, but not to where a GPU would be no quicker for it.
  uint64_t share(const Batch& first, const Appetite& appetite, const BatchSizer& sizer) const {
    const uint64_t untaken = budget_.restarts - first.range.first;
    const uint64_t end = std::min(budget_.restarts, state_.round_end());
    const uint64_t open = std::max(end - first.range.first, end - std::min(end, state_.total().restarts));
    const uint64_t timely = sizer.size(
        first.leg->job, std::min(batch_seconds(first.leg->job.board, fleet_.size()), 0.8 * seconds_left()));
    const uint64_t wanted = std::max(
        appetite.least,
        std::min(open / fleet_.size(), std::max(std::min(timely, untaken / fleet_.size()), appetite.best)));
    return appetite.tasks > 1 && untaken < wanted + wanted / 2 ? untaken + appetite.grain : wanted;
  }

  // What a worker is to run at once.
  std::vector<Batch> take_batches(const Appetite& appetite, const BatchSizer& sizer) {
    std::vector<Batch> taken;
    uint64_t wanted = 0;
    do {
      const int best_before = best_value();
      std::optional<Batch> batch = state_.next(budget_.restarts);
      if (best_value() > best_before) note_best(best_before);
      if (!batch) break;
      Range& range = batch->range;
      if (taken.empty()) wanted = share(*batch, appetite, sizer);
      const uint64_t end = (range.first + std::max(wanted, appetite.grain)) / appetite.grain * appetite.grain;
      range.last = std::min(range.last, end);
      wanted -= std::min(wanted, range.size());
      state_.take(taken.emplace_back(*batch));
    } while (wanted >= appetite.grain && std::ssize(taken) < appetite.tasks);
    return taken;
  }

  void run_batches(Worker& worker, std::vector<Batch>& taken) {
    const SearchSpec& spec = state_.spec();
    const Appetite appetite = worker.backend->appetite(spec.board, method_of(spec.strategy));
    BatchSizer sizer;
    std::unique_lock lock(mutex_);
    while (!stopping_ && !worker.failed && !budget_met()) {
      taken = take_batches(appetite, sizer);
      if (taken.empty()) {
        work_available_.wait(lock);
        continue;
      }
      lock.unlock();

      const Stopwatch clock;
      std::vector<Task> tasks;
      tasks.reserve(taken.size());
      for (const Batch& batch : taken) tasks.push_back({&batch.leg->job, batch.range});
      const auto tallies =
          worker.backend->run_tasks(tasks, Layout::kFastest, [&] { return stopping_.load(); });
      std::vector<Certificate> bests;
      for (size_t i = 0; tallies && i < taken.size(); ++i)
        bests.push_back(checked_best(taken[i], tallies->at(i)));
      sizer.record(tasks, clock.seconds());

      lock.lock();
      if (!tallies || worker.failed) return release(taken);
      for (size_t i = 0; i < taken.size(); ++i) {
        const int best_before = best_value();
        if (state_.complete(taken[i], (*tallies)[i], bests[i])) note_best(best_before);
      }
      taken.clear();
      work_available_.notify_all();
      if (fresh_best_ || budget_met()) news_.notify_all();
    }
  }

  Fleet& fleet_;
  SearchState& state_;
  const Budget& budget_;
  const Observer& observer_;
  const AwakeClock clock_;
  const double seconds_before_;
  const uint64_t restarts_before_;

  std::mutex mutex_;
  std::condition_variable work_available_;
  std::condition_variable news_;
  std::optional<Certificate> fresh_best_;
  std::vector<std::string> warnings_;
  int working_ = 0;
  bool started_ = false;  // false if the budget was spent already
  std::atomic<bool> stopping_ = false;
  std::vector<std::jthread> threads_;
};

}  // namespace

bool run_search(Fleet& fleet, SearchState& state, const Budget& budget, const Observer& observer) {
  return Run(fleet, state, budget, observer).supervise();
}

}  // namespace peaceable
