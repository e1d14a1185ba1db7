// One search while the pool runs it: its budget, its clock and its reports. The pool's lock guards it.
#pragma once

#include <atomic>
#include <functional>

#include "host/engine/workers/awake_clock.hpp"
#include "peaceable/requests/hardware.hpp"
#include "peaceable/requests/search.hpp"
#include "peaceable/search/search_state.hpp"

namespace peaceable {

// What a run tells, on the caller's thread. It fills in the parts of Progress that concern one board.
struct Observer : Listener {
  Warn warn = [](const std::string&) {};
  // Every few seconds and at the end, after on_best: the restarts done, and the saved state.
  std::function<void(uint64_t, const std::string&)> on_checkpoint;
};

struct Search {
  SearchState* state;  // null if its budget is met with no work
  Budget budget;
  Observer observer;
};

// A GPU takes nearly as long over a few restarts as over a wave, and each round waits for earlier ones.
enum class Priority {
  kSmallRound,  // with nothing out: it costs little room, and a long chain of rounds is still to follow
  kLargeRound,  // or the last
  kRemainder,   // that would grow if the batches that are out came back first
};

class RunningSearch {
 public:
  RunningSearch(Search search, const AwakeClock& clock);

  const SearchState& state() const { return *search_.state; }
  const Budget& budget() const { return search_.budget; }
  double seconds_left() const { return budget().seconds - seconds(); }
  // Whether it has taken a batch, or has reported.
  bool has_begun() const { return has_begun_; }
  bool is_finished() const;
  // Whether it is finished, and no batch is still out.
  bool is_over() const { return restarts_out_ == 0 && is_finished(); }
  // May be asked without the lock.
  bool has_reached_target() const { return has_reached_target_; }

  // Its clock runs while it has batches out, and always once it is the earliest search.
  void become_earliest();

  // The priority of its open round, on a device that runs `wave` restarts at once.
  Priority priority(uint64_t wave) const;

  // These four pass on to SearchState, and keep the clock.
  std::optional<Batch> next();
  void take(const Batch& batch);
  void release(const Batch& batch);
  void complete(const Batch& batch, const Tally& tally, const Certificate& best, const BestBoards& tied);

  bool has_news() const { return is_active() && !has_told_end_ && (fresh_best_ || is_over()); }
  bool has_told_end() const { return has_told_end_; }
  // Reports as Scheduler::report does. A search has nothing to tell while it waits to begin.
  std::function<void()> report(bool checkpoint);

 private:
  bool is_active() const { return has_begun_ || is_earliest_ || is_finished(); }
  double seconds() const { return seconds_ + (running_since_ ? clock_.seconds() - *running_since_ : 0); }
  int best_value() const { return state().best() ? state().best()->value() : -1; }
  void note_best(int value_before);
  void set_clock();

  Search search_;
  const AwakeClock& clock_;
  double seconds_ = 0;  // until running_since_, with those before a resume
  std::optional<double> running_since_;
  double seconds_before_ = 0;
  uint64_t restarts_before_ = 0;
  std::optional<Certificate> fresh_best_;
  uint64_t restarts_out_ = 0;
  bool is_earliest_ = false;
  bool has_begun_ = false;
  bool was_finished_ = false;  // before it began
  bool has_told_end_ = false;
  std::atomic<bool> has_reached_target_ = false;
};

}  // namespace peaceable
