#include "host/engine/search/restart_scheduler.hpp"

#include <cmath>
#include <deque>
#include <map>
#include <utility>

#include "host/engine/workers/pool.hpp"

namespace peaceable {
namespace {

constexpr double kBatchSeconds = 0.1;

// Receiving and recounting a batch's board takes this process a while, so many workers get longer batches:
// about a tenth of a core goes to that.
double batch_seconds(Board board, size_t workers) {
  const double handling = 2e-4 + (board.is_general() ? 3e-8 : 3e-9) * board.cells();
  return std::clamp(10 * handling * static_cast<double>(workers), kBatchSeconds, 15.0);
}

// The best board of a batch, recounted, if the tally holds together.
Certificate checked_best(const Batch& batch, const Tally& tally) {
  if (tally.restarts != batch.range.size() || tally.reaching(0) != tally.restarts ||
      tally.histogram.rbegin()->first != tally.best_value || tally.best.board != batch.play->job.board ||
      tally.best_restart < batch.range.first || tally.best_restart >= batch.range.last) {
    throw CheckError("its tally does not add up");
  }
  Certificate best(tally.best);
  require_claimed_value(best, tally);
  return best;
}

// Sizes a worker's batches by how long its last one took.
class BatchSizer {
 public:
  uint64_t size(const Job& job, double seconds) const {
    return static_cast<uint64_t>(std::min(speed_ * std::max(seconds, 0.0), 8 * last_work_) /
                                 restart_cost(job));
  }

  void record(const std::vector<Task>& tasks, double seconds) {
    last_work_ = 0;
    for (const auto& [job, range] : tasks)
      last_work_ += static_cast<double>(range.size()) * restart_cost(*job);
    speed_ = last_work_ / std::max(seconds, 1e-6);
  }

 private:
  double speed_ = 0;
  double last_work_ = 0;
};

class RestartScheduler final : public Scheduler {
 public:
  RestartScheduler(size_t workers, const SearchList& list, const Cancelled& stopped)
      : workers_(workers), list_(list), stopped_(stopped) {
    begin_next();
    admit();
  }

  std::unique_ptr<Assignment> assign(Worker& worker) override {
    return std::make_unique<RestartAssignment>(*this, *worker.backend);
  }

  bool is_finished() const override { return unfinished() == 0; }

  bool has_news() const override {
    return room() > 0 || (!searches_.empty() && searches_.front()->has_told_end()) ||
           std::ranges::any_of(searches_, [](const auto& search) { return search->has_news(); });
  }

  double seconds_to_deadline() const override {
    return searches_.empty() || searches_.front()->is_finished() || !searches_.front()->state().best()
               ? HUGE_VAL
               : searches_.front()->seconds_left();
  }

  std::function<void()> report(bool checkpoint) override {
    admit();
    std::vector<std::function<void()>> calls;
    calls.reserve(searches_.size());
    for (const auto& search : searches_) calls.push_back(search->report(checkpoint));
    for (; !searches_.empty() && searches_.front()->has_told_end(); searches_.pop_front())
      calls.emplace_back([this, number = ended_++] { list_.end(number, true); });
    if (!searches_.empty()) searches_.front()->become_earliest();
    // A few at a time, as their first rounds should not wait for the last of them.
    for (size_t more = 0; more < std::min<size_t>(room(), 8); ++more) {
      calls.emplace_back([this] {
        if (!stopped_()) begin_next();
      });
    }
    return [calls = std::move(calls)] {
      for (const auto& call : calls) call();
    };
  }

  // Ends the searches that were still running when the pool stopped.
  void end_the_rest() const {
    for (size_t i = 0; i < searches_.size(); ++i) {
      if (searches_[i]->has_begun()) list_.end(ended_ + i, searches_[i]->is_finished());
    }
  }

 private:
  class RestartAssignment final : public Assignment {
   public:
    RestartAssignment(RestartScheduler& scheduler, Backend& backend)
        : scheduler_(scheduler), backend_(backend) {
      // Small rounds keep the host busy and large ones the GPUs, so both had better go on at once.
      if (scheduler.assignments_++ % 3 != 0) std::swap(priorities_[0], priorities_[1]);
    }

    // It takes from the earliest of the most urgent searches. With a board that is new to it, it takes no
    // batch, and `run` asks what the back end wants.
    bool take() override {
      taken_.clear();
      for (const Priority priority : priorities_) {
        for (const auto& search : scheduler_.searches_) {
          if (search->is_finished()) continue;
          const SearchSpec& spec = search->state().spec();
          kind_ = {spec.board, method_of(spec.strategy)};
          const auto batch_sizes = batch_sizes_.find(kind_);
          const bool is_new = batch_sizes == batch_sizes_.end();
          if (search->priority(is_new ? usual_best_ : batch_sizes->second.best) != priority) continue;
          if (!is_new) taken_ = scheduler_.take_batches(*search, batch_sizes->second, sizer_);
          if (!is_new && taken_.empty()) continue;
          search_ = search;
          least_kept_ = search->state().best_boards().value();
          return true;
        }
      }
      return false;
    }

    bool run(const Cancelled& cancelled) override {
      if (taken_.empty()) {
        usual_best_ = (batch_sizes_[kind_] = backend_.batch_sizes(kind_.first, kind_.second)).best;
        return true;
      }
      const Stopwatch clock;
      std::vector<Task> tasks;
      tasks.reserve(taken_.size());
      for (const Batch& batch : taken_) tasks.push_back({&batch.play->job, batch.range});
      std::optional<std::vector<Tally>> tallies = backend_.run_tasks(tasks, Layout::kFastest, cancelled);
      if (!tallies) return false;
      tallies_ = std::move(*tallies);
      bests_.clear();
      tied_.assign(taken_.size(), {});
      for (size_t i = 0; i < taken_.size(); ++i) {
        bests_.push_back(checked_best(taken_[i], tallies_.at(i)));
        const Play& play = *taken_[i].play;
        if (play.job.keeps_ties && bests_[i].value() >= least_kept_)
          tied_[i].add_ties(play.job, play.how, tallies_[i]);
        tallies_[i].ties.clear();
      }
      sizer_.record(tasks, clock.seconds());
      return true;
    }

    void complete() override {
      for (size_t i = 0; i < taken_.size(); ++i)
        search_->complete(taken_[i], tallies_[i], bests_[i], tied_[i]);
    }

    void release() override {
      for (const Batch& batch : taken_) search_->release(batch);
    }

    bool is_unwanted() const override { return search_->has_reached_target(); }

   private:
    RestartScheduler& scheduler_;
    Backend& backend_;
    std::map<std::pair<Board, Method>, BatchSizes> batch_sizes_;
    uint64_t usual_best_ = UINT64_MAX / 2;  // that of the last board that it asked about
    std::array<Priority, 3> priorities_ = {Priority::kSmallRound, Priority::kLargeRound,
                                           Priority::kRemainder};
    BatchSizer sizer_;
    std::shared_ptr<RunningSearch> search_;  // its state may be gone unless a batch of it is out
    std::pair<Board, Method> kind_;
    std::vector<Batch> taken_;
    std::vector<Tally> tallies_;
    std::vector<Certificate> bests_;
    std::vector<BestBoards> tied_;
    int least_kept_ = -1;  // boards below this value need not be classed
  };

  size_t admitted() const { return ended_ + searches_.size(); }
  size_t room() const { return std::min(list_.count - admitted(), list_.at_once - searches_.size()); }
  size_t unfinished() const {
    return list_.count - admitted() +
           std::ranges::count_if(searches_, [](const auto& search) { return !search->is_finished(); });
  }

  // A search is made without the lock, as that may be slow, and is admitted with it.
  void begin_next() { begun_.push_back(list_.begin(begun_count_++)); }
  void admit() {
    for (Search& search : std::exchange(begun_, {}))
      searches_.push_back(std::make_shared<RunningSearch>(std::move(search), clock_));
    if (!searches_.empty()) searches_.front()->become_earliest();
  }

  // A worker's share of the open restarts, as far as its speed allows. Shares shrink towards the end of the
  // last budgets, so that the workers finish together, but not to where a GPU would be no quicker for it.
  uint64_t share(const RunningSearch& search, const Batch& first, const BatchSizes& batch_sizes,
                 const BatchSizer& sizer) const {
    const SearchState& state = search.state();
    const size_t sharers = 1 + (workers_ - 1) / std::max<size_t>(unfinished(), 1);
    const uint64_t untaken = search.budget().restarts - first.range.first;
    const uint64_t end = std::min(search.budget().restarts, state.round_end());
    const uint64_t open = std::max(end - first.range.first, end - std::min(end, state.total().restarts));
    const uint64_t timely =
        sizer.size(first.play->job,
                   std::min(batch_seconds(first.play->job.board, workers_), 0.8 * search.seconds_left()));
    const uint64_t wanted =
        std::max(batch_sizes.least,
                 std::min(open / sharers, std::max(std::min(timely, untaken / sharers), batch_sizes.best)));
    return batch_sizes.tasks > 1 && untaken < wanted + wanted / 2 ? untaken + batch_sizes.grain : wanted;
  }

  // What a worker is to run at once.
  std::vector<Batch> take_batches(RunningSearch& search, const BatchSizes& batch_sizes,
                                  const BatchSizer& sizer) {
    std::vector<Batch> taken;
    uint64_t wanted = 0;
    do {
      std::optional<Batch> batch = search.next();
      if (!batch) break;
      Range& range = batch->range;
      if (taken.empty()) wanted = share(search, *batch, batch_sizes, sizer);
      const uint64_t end =
          (range.first + std::max(wanted, batch_sizes.grain)) / batch_sizes.grain * batch_sizes.grain;
      range.last = std::min(range.last, end);
      wanted -= std::min(wanted, range.size());
      search.take(taken.emplace_back(*batch));
    } while (wanted >= batch_sizes.grain && std::ssize(taken) < batch_sizes.tasks);
    return taken;
  }

  const size_t workers_;
  const SearchList& list_;
  const Cancelled& stopped_;
  const AwakeClock clock_;
  std::deque<std::shared_ptr<RunningSearch>> searches_;
  size_t ended_ = 0;
  std::atomic<int> assignments_ = 0;

  // Only the caller's thread uses these.
  std::vector<Search> begun_;
  size_t begun_count_ = 0;
};

}  // namespace

size_t searches_at_once(const Workers& workers) {
  return std::max<size_t>(1, 2 * std::ranges::count_if(workers, &Worker::has_gpu));
}

void run_searches(Workers& workers, const SearchList& list, const Cancelled& stopped, const Warn& warn) {
  if (list.count == 0) return;
  RestartScheduler scheduler(workers.size(), list, stopped);
  run_pool(workers, scheduler, stopped, warn);
  scheduler.end_the_rest();
}

bool run_search(Workers& workers, SearchState& state, const Budget& budget, const Observer& observer) {
  bool met = false;
  run_searches(workers,
               {1, 1,
                [&](size_t) {
                  return Search{&state, budget, observer};
                },
                [&](size_t, bool met_budget) { met = met_budget; }},
               observer.stopped, observer.warn);
  return met;
}

}  // namespace peaceable
