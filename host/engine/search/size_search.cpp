#include "host/engine/search/size_search.hpp"

#include <cmath>

#include "host/engine/store/record_files.hpp"
#include "host/engine/workers/awake_clock.hpp"
#include "host/engine/workers/pool.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/windows.hpp"

namespace peaceable {
namespace {

bool is_timed(const Budget& budget) { return budget.restarts == Budget().restarts; }

}  // namespace

std::string progress_name(const SearchSpec& spec, ProgressKind kind) {
  return search_name(spec).append(kind == ProgressKind::kTimed ? "-timed.progress" : ".progress");
}

std::optional<Certificate> SizeSearch::known_board(Board board) const {
  std::optional<Certificate> best = store_ == nullptr ? std::nullopt : store_->load(board);
  if (const auto result = results_.find(board); result != results_.end()) keep_better(best, result->second);
  return best;
}

// A budget of time goes on with whichever kind of progress has had more of it.
std::optional<SizeSearch::Resumable> SizeSearch::resume(const SearchSpec& spec, bool timed) const {
  std::optional<Resumable> resumable;
  for (const ProgressKind kind : {ProgressKind::kRepeatable, ProgressKind::kTimed}) {
    if (store_ == nullptr || (kind == ProgressKind::kTimed && !timed)) break;
    std::optional<SearchState> state;
    store_->read_private(progress_name(spec, kind),
                         [&](const std::string& text) { state = SearchState::load(spec, text); });
    if (state && (!resumable || state->seconds >= resumable->state.seconds))
      resumable = {std::move(*state), kind};
  }
  return resumable;
}

// Gives the search its lifts, in at most half of the time that is left. One that lacks some is no longer
// repeatable, and tries for them again whenever it resumes.
SizeSearch::Resumable SizeSearch::prepare(const SearchSpec& spec, const Budget& budget,
                                          std::optional<Resumable> resumable, const Observer& observer) {
  const double seconds_left = budget.seconds - (resumable ? resumable->state.seconds : 0);
  if (resumable && (resumable->state.has_all_lifts || seconds_left <= 0)) return std::move(*resumable);
  const AwakeClock clock;
  Observer preparing;
  preparing.warn = observer.warn;
  preparing.stopped = [&] { return observer.stopped() || clock.seconds() > seconds_left / 2; };
  preparing.on_progress = [&](const Progress& /*divisor*/) {
    observer.on_progress({.board = spec.board, .seconds_left = seconds_left - clock.seconds()});
  };
  const Lifts lifts =
      spec.strategy == Strategy::kAuto ? divisors_.lifts(spec.board, spec.seed, preparing) : Lifts();
  if (!resumable && !lifts.complete) resumable = resume(spec, true);
  if (resumable) {
    for (const Certificate& lifted : lifts.boards) resumable->state.offer_lift(lifted);
  } else {
    resumable = {SearchState(spec, lifts.boards), ProgressKind::kRepeatable};
  }
  if (!lifts.complete) resumable->kind = ProgressKind::kTimed;
  resumable->state.has_all_lifts = lifts.complete;
  resumable->state.seconds += clock.seconds();
  if (seconds_left > 0)
    warn_of_long_set_up(clock.seconds(), seconds_left, [&](const std::string& text) {
      observer.warn(board_name(spec.board) + ": " + text);
    });
  return std::move(*resumable);
}

// What the store or the sweep knows of this size and of its divisors, if that is better than the search has;
// and of a general board's neighbours, whatever their values.
void SizeSearch::offer_known_boards(Resumable& resumable) const {
  const Board board = resumable.state.spec().board;
  for (const Board neighbour : neighbours_in_table(board)) {
    const std::optional<Certificate> known = known_board(neighbour);
    if (!known) continue;
    for (const Certificate& window : best_windows(known->colouring(), board))
      resumable.state.offer_lift(window);
    resumable.kind = ProgressKind::kTimed;
  }
  std::vector<Board> sources;
  for (const int size : lift_sizes(board)) sources.emplace_back(board.kind(), size);
  sources.push_back(board);
  const int own_best = resumable.state.best() ? resumable.state.best()->value() : -1;
  for (const Board source : sources) {
    const std::optional<Certificate> known = known_board(source);
    if (!known) continue;
    const Certificate start = source == board ? *known : lift(known->colouring(), board.side());
    // A lift that is a little worse may still anneal to something better.
    if (start.value() <= own_best - (source == board ? 0 : own_best / 50)) continue;
    resumable.state.offer_lift(start);
    resumable.kind = ProgressKind::kTimed;
  }
}

Observer SizeSearch::saving_observer(Size& size, const Observer& observer) const {
  const auto file = [this, &size]() -> ProgressFile& {
    const SearchSpec& spec = size.resumable->state.spec();
    if (!size.file) {
      size.file.emplace(*store_, progress_name(spec, size.resumable->kind), [&](const std::string& text) {
        return SearchState::load(spec, text).total().restarts;
      });
    }
    return *size.file;
  };
  Observer saving = observer;
  saving.on_best = [this, &size, tell = observer.on_best](const Certificate& best) {
    size.latest = best;
    store_->offer(best);
    tell(best);
  };
  saving.on_checkpoint = [file, &size](uint64_t restarts, const std::string& text) {
    try {
      file().save(text, restarts);
    } catch (const FaultError& error) {
      if (size.latest) throw UnsavedBoardError(error.what(), *size.latest);
      throw;
    }
  };
  saving.on_progress = [file, tell = observer.on_progress](const Progress& progress) {
    file().renew_mark();
    tell(progress);
  };
  return saving;
}

Search SizeSearch::begin(Size& size, const SearchSpec& spec, Budget budget, const Observer& observer) {
  // A budget of restarts promises a run that depends on nothing else. One of time may use all that is known.
  const bool adapts = is_timed(budget) && spec.strategy == Strategy::kAuto;
  const std::optional<Certificate>& stored = size.stored =
      store_ == nullptr ? std::nullopt : store_->load(spec.board);
  if (adapts) {
    const auto bound = stored ? store_row(store_->folder(), *stored).upper_bound : upper_bound(spec.board);
    if (bound) budget.target = std::min(budget.target, bound->value);
  }

  size.resumable = resume(spec, is_timed(budget));
  if (stored && stored->value() >= budget.target) return {nullptr, budget, observer};
  Resumable& resumable = size.resumable.emplace(prepare(spec, budget, std::move(size.resumable), observer));
  if (adapts) offer_known_boards(resumable);
  // With the gaps that a stop has left filled in, the totals are those of an unbroken search.
  budget.restarts = std::max(std::min(budget.restarts, spec.useful_restarts()), resumable.state.done_end());
  return {&resumable.state, budget, store_ == nullptr ? observer : saving_observer(size, observer)};
}

std::optional<Result> SizeSearch::end(Size& size, bool met_budget) {
  if (size.file) size.stored = store_->load(size.board);
  size.file.reset();
  const std::optional<Resumable>& resumable = size.resumable;
  std::optional<Certificate> best = resumable ? resumable->state.best() : std::nullopt;
  if (size.stored) keep_better(best, *size.stored);
  if (!best) return std::nullopt;
  results_.insert_or_assign(size.board, *best);
  Result result = {*best, resumable ? resumable->state.total() : Tally(),
                   resumable ? resumable->state.seconds : 0, backend_name(workers_)};
  if (resumable) result.found = resumable->state.finding();
  if (resumable && resumable->state.spec().keeps_best_boards)
    result.distinct = resumable->state.distinct_boards();
  result.stored = std::move(size.stored);
  result.cut_short = !met_budget;
  return result;
}

void SizeSearch::search(const std::vector<Board>& boards, const std::function<SearchSpec(Board)>& spec_of,
                        Budget budget, const Observer& observer) {
  size_t earliest = 0;
  const auto observer_of = [&](size_t i) {
    Observer own = observer;
    own.on_progress = [&, i](Progress progress) {
      progress.position = static_cast<int>(i + 1);
      progress.sizes = static_cast<int>(boards.size());
      if (i == earliest) observer.on_progress(progress);
    };
    return own;
  };
  std::map<size_t, Size> sizes;
  const auto run = [&](size_t first, size_t count, size_t at_once) {
    const auto begin_size = [&](size_t i) {
      const Board board = boards[first + i];
      const Observer own = observer_of(first + i);
      own.on_progress({.board = board, .seconds_left = budget.seconds});
      sizes[i].board = board;
      return begin(sizes[i], spec_of(board), budget, own);
    };
    const auto end_size = [&](size_t i, bool met_budget) {
      const std::optional<Result> result = end(sizes.at(i), met_budget);
      sizes.erase(i);
      ++earliest;
      if (result) observer.on_result(*result);
    };
    if (!observer.stopped())
      run_searches(workers_, {count, at_once, begin_size, end_size}, observer.stopped, observer.warn);
  };

  const size_t at_once = std::isinf(budget.seconds) && !is_timed(budget) ? searches_at_once(workers_) : 1;
  if (at_once == 1 || boards.size() == 1) {
    for (size_t i = 0; i < boards.size(); ++i) run(i, 1, 1);
    return;
  }
  if (const SearchSpec spec = spec_of(boards[0]); spec.strategy == Strategy::kAuto) {
    Observer preparing;
    preparing.stopped = observer.stopped;
    preparing.warn = observer.warn;
    preparing.on_progress = [&](const Progress& /*divisor*/) {
      observer_of(0).on_progress({.board = boards[0], .seconds_left = budget.seconds});
    };
    divisors_.search_ahead(boards, spec.seed, preparing);
  }
  run(0, boards.size(), at_once);
}

}  // namespace peaceable
