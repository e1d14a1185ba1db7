#include "host/engine/search/restart_dealer.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "host/engine/workers/awake_clock.hpp"
#include "host/engine/workers/pool.hpp"

namespace peaceable {
namespace {

constexpr double kBatchSeconds = 0.1;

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

class RestartDealer final : public Dealer {
 public:
  RestartDealer(size_t workers, SearchState& state, const Budget& budget, const Observer& observer)
      : workers_(workers),
        state_(state),
        budget_(budget),
        observer_(observer),
        seconds_before_(state.seconds),
        restarts_before_(state.total().restarts),
        fresh_best_(state.best()),
        was_finished_(is_finished()) {}

  std::unique_ptr<Shift> begin_shift(Worker& worker) override {
    const SearchSpec& spec = state_.spec();
    return std::make_unique<RestartShift>(*this, *worker.backend,
                                          worker.backend->appetite(spec.board, method_of(spec.strategy)));
  }

  bool is_finished() const override {
    if (!state_.best()) return false;
    return best_value() >= budget_.target || seconds_left() <= 0 || state_.is_done_below(budget_.restarts);
  }

  bool has_news() const override { return fresh_best_.has_value(); }
  double seconds_to_deadline() const override { return state_.best() ? seconds_left() : HUGE_VAL; }

  std::function<void()> report(bool checkpoint) override {
    if (!was_finished_) state_.seconds = seconds_before_ + clock_.seconds();
    const uint64_t restarts = state_.total().restarts;
    const double rate = static_cast<double>(restarts - restarts_before_) / clock_.seconds();
    const double to_go = budget_.restarts > restarts ? static_cast<double>(budget_.restarts - restarts) : 0;
    const Progress progress = {state_.spec().board, best_value(), restarts, rate,
                               std::max(0.0, std::min(seconds_left(), to_go / rate))};
    return [this, progress, best = std::exchange(fresh_best_, std::nullopt),
            saved = checkpoint && observer_.on_checkpoint && !was_finished_ ? state_.save() : ""] {
      if (best) observer_.on_best(*best);
      if (!saved.empty()) observer_.on_checkpoint(progress.restarts, saved);
      observer_.on_progress(progress);
    };
  }

 private:
  class RestartShift final : public Shift {
   public:
    RestartShift(RestartDealer& dealer, Backend& backend, Appetite appetite)
        : dealer_(dealer), backend_(backend), appetite_(appetite) {}

    bool take() override {
      taken_ = dealer_.take_batches(appetite_, sizer_);
      return !taken_.empty();
    }

    bool run(const Cancelled& cancelled) override {
      const Stopwatch clock;
      std::vector<Task> tasks;
      tasks.reserve(taken_.size());
      for (const Batch& batch : taken_) tasks.push_back({&batch.leg->job, batch.range});
      std::optional<std::vector<Tally>> tallies = backend_.run_tasks(tasks, Layout::kFastest, cancelled);
      if (!tallies) return false;
      tallies_ = std::move(*tallies);
      bests_.clear();
      for (size_t i = 0; i < taken_.size(); ++i) bests_.push_back(checked_best(taken_[i], tallies_.at(i)));
      sizer_.record(tasks, clock.seconds());
      return true;
    }

    void complete() override {
      for (size_t i = 0; i < taken_.size(); ++i) {
        const int best_before = dealer_.best_value();
        if (dealer_.state_.complete(taken_[i], tallies_[i], bests_[i])) dealer_.note_best(best_before);
      }
    }

    void release() override {
      for (const Batch& batch : taken_) dealer_.state_.release(batch);
    }

   private:
    RestartDealer& dealer_;
    Backend& backend_;
    Appetite appetite_;
    BatchSizer sizer_;
    std::vector<Batch> taken_;
    std::vector<Tally> tallies_;
    std::vector<Certificate> bests_;
  };

  double seconds_left() const { return budget_.seconds - seconds_before_ - clock_.seconds(); }

  int best_value() const { return state_.best() ? state_.best()->value() : -1; }

  void note_best(int value_before) {
    fresh_best_ = state_.best();
    // In whole milliseconds, as it is saved.
    if (best_value() > value_before)
      state_.best_seconds = std::round(1000 * (seconds_before_ + clock_.seconds())) / 1000;
  }

  // A worker's share of the open restarts, as far as its speed allows. Shares shrink towards the end of the
  // budget, so that the workers finish together, but not to where a GPU would be no quicker for it.
  uint64_t share(const Batch& first, const Appetite& appetite, const BatchSizer& sizer) const {
    const uint64_t untaken = budget_.restarts - first.range.first;
    const uint64_t end = std::min(budget_.restarts, state_.round_end());
    const uint64_t open = std::max(end - first.range.first, end - std::min(end, state_.total().restarts));
    const uint64_t timely = sizer.size(
        first.leg->job, std::min(batch_seconds(first.leg->job.board, workers_), 0.8 * seconds_left()));
    const uint64_t wanted =
        std::max(appetite.least,
                 std::min(open / workers_, std::max(std::min(timely, untaken / workers_), appetite.best)));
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

  const size_t workers_;
  SearchState& state_;
  const Budget& budget_;
  const Observer& observer_;
  const AwakeClock clock_;
  const double seconds_before_;
  const uint64_t restarts_before_;
  std::optional<Certificate> fresh_best_;
  const bool was_finished_;  // before it began
};

}  // namespace

bool run_search(Fleet& fleet, SearchState& state, const Budget& budget, const Observer& observer) {
  RestartDealer dealer(fleet.size(), state, budget, observer);
  return run_pool(fleet, dealer, observer.stopped, observer.warn);
}

}  // namespace peaceable
