#include "host/engine/search/running_search.hpp"

#include <cmath>
#include <utility>

namespace peaceable {

RunningSearch::RunningSearch(Search search, const AwakeClock& clock)
    : search_(std::move(search)), clock_(clock), has_told_end_(search_.state == nullptr) {
  if (search_.state == nullptr) return;
  seconds_ = seconds_before_ = state().seconds;
  restarts_before_ = state().total().restarts;
  fresh_best_ = state().best();
  was_finished_ = is_finished();
}

bool RunningSearch::is_finished() const {
  if (search_.state == nullptr) return true;
  if (!state().best()) return false;
  return best_value() >= budget().target || state().is_done_below(budget().restarts) || seconds_left() <= 0;
}

Priority RunningSearch::priority(uint64_t wave) const {
  const uint64_t end = state().round_end();
  if (end >= budget().restarts || end >= state().total().restarts + restarts_out_ + wave)
    return Priority::kLargeRound;
  return restarts_out_ == 0 ? Priority::kSmallRound : Priority::kRemainder;
}

void RunningSearch::set_clock() {
  seconds_ = seconds();
  running_since_.reset();
  if (restarts_out_ > 0 || (is_earliest_ && !is_finished())) running_since_ = clock_.seconds();
}

void RunningSearch::become_earliest() {
  is_earliest_ = true;
  set_clock();
}

void RunningSearch::note_best(int value_before) {
  fresh_best_ = state().best();
  has_reached_target_ = best_value() >= budget().target;
  // The time is rounded to whole milliseconds, as it is in a progress file.
  if (best_value() > value_before) search_.state->best_seconds = std::round(1000 * seconds()) / 1000;
}

std::optional<Batch> RunningSearch::next() {
  const int best_before = best_value();
  std::optional<Batch> batch = search_.state->next(budget().restarts);
  if (best_value() > best_before) note_best(best_before);
  return batch;
}

void RunningSearch::take(const Batch& batch) {
  search_.state->take(batch);
  has_begun_ = true;
  restarts_out_ += batch.range.size();
  set_clock();
}

void RunningSearch::release(const Batch& batch) {
  search_.state->release(batch);
  restarts_out_ -= batch.range.size();
  set_clock();
}

void RunningSearch::complete(const Batch& batch, const Tally& tally, const Certificate& best,
                             const BestBoards& tied) {
  search_.state->best_boards().add(tied);
  const int best_before = best_value();
  if (search_.state->complete(batch, tally, best)) note_best(best_before);
  restarts_out_ -= batch.range.size();
  set_clock();
}

std::function<void()> RunningSearch::report(bool checkpoint) {
  has_begun_ = is_active();
  if (!has_begun_ || has_told_end_) return [] {};
  has_told_end_ = is_over();
  if (!is_earliest_ && !fresh_best_ && !has_told_end_ && !checkpoint) return [] {};
  if (!was_finished_) search_.state->seconds = seconds();
  const uint64_t restarts = state().total().restarts;
  const double rate =
      static_cast<double>(restarts - restarts_before_) / std::max(seconds() - seconds_before_, 1e-9);
  const double to_go = budget().restarts > restarts ? static_cast<double>(budget().restarts - restarts) : 0;
  const Progress progress = {state().spec().board, best_value(), restarts, rate,
                             std::max(0.0, std::min(seconds_left(), to_go / rate))};
  const bool saves = (checkpoint || has_told_end_) && search_.observer.on_checkpoint && !was_finished_;
  return [observer = search_.observer, progress, best = std::exchange(fresh_best_, std::nullopt),
          saved = saves ? state().save() : ""] {
    if (best) observer.on_best(*best);
    if (!saved.empty()) observer.on_checkpoint(progress.restarts, saved);
    observer.on_progress(progress);
  };
}

}  // namespace peaceable
