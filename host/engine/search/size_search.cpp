#include "host/engine/search/size_search.hpp"

#include "host/engine/store/progress_file.hpp"
#include "host/engine/store/record_files.hpp"
#include "host/engine/workers/awake_clock.hpp"
#include "peaceable/constructions/constructions.hpp"

namespace peaceable {
namespace {

bool is_timed(const Budget& budget) { return budget.restarts == Budget().restarts; }

}  // namespace

std::string progress_name(const SearchSpec& spec, Track track) {
  return search_name(spec).append(track == Track::kTimed ? "-timed.progress" : ".progress");
}

std::optional<Certificate> SizeSearch::known_board(Board board) const {
  std::optional<Certificate> best = store_ == nullptr ? std::nullopt : store_->load(board);
  if (const auto result = results_.find(board); result != results_.end()) keep_better(best, result->second);
  return best;
}

// A budget of time goes on with whichever track has had more of it.
std::optional<SizeSearch::Course> SizeSearch::resume(const SearchSpec& spec, bool timed) const {
  std::optional<Course> course;
  for (const Track track : {Track::kRepeatable, Track::kTimed}) {
    if (store_ == nullptr || (track == Track::kTimed && !timed)) break;
    std::optional<SearchState> state;
    store_->read_private(progress_name(spec, track),
                         [&](const std::string& text) { state = SearchState::load(spec, text); });
    if (state && (!course || state->seconds >= course->state.seconds)) course = {std::move(*state), track};
  }
  return course;
}

// Gives the search its lifts, in at most half of the time that is left. One that lacks some is no longer
// repeatable, and tries for them again whenever it resumes.
SizeSearch::Course SizeSearch::prepare(const SearchSpec& spec, const Budget& budget,
                                       std::optional<Course> course, const Observer& observer) {
  const double seconds_left = budget.seconds - (course ? course->state.seconds : 0);
  if (course && (course->state.has_all_lifts || seconds_left <= 0)) return std::move(*course);
  const AwakeClock clock;
  Observer preparing;
  preparing.warn = observer.warn;
  preparing.stopped = [&] { return observer.stopped() || clock.seconds() > seconds_left / 2; };
  preparing.on_progress = [&](const Progress& /*divisor*/) {
    observer.on_progress({.board = spec.board, .seconds_left = seconds_left - clock.seconds()});
  };
  const Lifts lifts =
      spec.strategy == Strategy::kAuto ? divisors_.lifts(spec.board, spec.seed, preparing) : Lifts();
  if (!course && !lifts.complete) course = resume(spec, true);
  if (course) {
    for (const Certificate& lifted : lifts.boards) course->state.offer_lift(lifted);
  } else {
    course = {SearchState(spec, lifts.boards), Track::kRepeatable};
  }
  if (!lifts.complete) course->track = Track::kTimed;
  course->state.has_all_lifts = lifts.complete;
  course->state.seconds += clock.seconds();
  return std::move(*course);
}

// What the store or the sweep knows of this size and of its divisors, if that is better than the search has.
void SizeSearch::offer_known_boards(Course& course) const {
  const Board board = course.state.spec().board;
  std::vector<int> sizes = lift_sizes(board);
  sizes.push_back(board.n);
  const int own_best = course.state.best() ? course.state.best()->value() : -1;
  for (const int size : sizes) {
    const std::optional<Certificate> known = known_board({board.kind, size});
    if (!known) continue;
    const Certificate start = size == board.n ? *known : lift(known->colouring(), board.n);
    // A lift that is a little worse may still anneal to something better.
    if (start.value() <= own_best - (size == board.n ? 0 : own_best / 50)) continue;
    course.state.offer_lift(start);
    course.track = Track::kTimed;
  }
}

// Whether the budget was met.
bool SizeSearch::run(Course& course, Budget budget, const Observer& observer) {
  // With the gaps that a stop has left filled in, the totals are those of an unbroken search.
  budget.restarts = std::max(budget.restarts, course.state.done_end());
  if (store_ == nullptr) return run_search(fleet_, course.state, budget, observer);

  const SearchSpec& spec = course.state.spec();
  ProgressFile file(*store_, progress_name(spec, course.track),
                    [&](const std::string& text) { return SearchState::load(spec, text).total().restarts; });
  Observer saving = observer;
  std::optional<Certificate> latest;
  saving.on_best = [&](const Certificate& best) {
    latest = best;
    store_->offer(best);
    observer.on_best(best);
  };
  saving.on_checkpoint = [&](uint64_t restarts, const std::string& text) {
    try {
      file.save(text, restarts);
    } catch (const FaultError& error) {
      if (latest) throw UnsavedBoardError(error.what(), *latest);
      throw;
    }
  };
  saving.on_progress = [&](const Progress& progress) {
    file.renew_mark();
    observer.on_progress(progress);
  };
  return run_search(fleet_, course.state, budget, saving);
}

std::optional<Result> SizeSearch::search(const SearchSpec& spec, Budget budget, const Observer& observer) {
  // A budget of restarts promises a run that depends on nothing else. One of time may use all that is known.
  const bool adapts = is_timed(budget) && spec.strategy == Strategy::kAuto;
  std::optional<Certificate> stored = store_ == nullptr ? std::nullopt : store_->load(spec.board);
  if (adapts) {
    const auto bound = stored ? store_row(store_->folder(), *stored).upper_bound : upper_bound(spec.board);
    if (bound) budget.target = std::min(budget.target, bound->value);
  }

  std::optional<Course> course = resume(spec, is_timed(budget));
  bool met = stored && stored->value() >= budget.target;
  if (!met) {
    course = prepare(spec, budget, std::move(course), observer);
    if (adapts) offer_known_boards(*course);
    met = run(*course, budget, observer);
    if (store_ != nullptr) stored = store_->load(spec.board);
  }

  std::optional<Certificate> best = course ? course->state.best() : std::nullopt;
  if (stored) keep_better(best, *stored);
  if (!best) return std::nullopt;
  results_.insert_or_assign(spec.board, *best);
  Result result = {*best, course ? course->state.total() : Tally(), course ? course->state.seconds : 0,
                   backend_name(fleet_)};
  if (course) result.found = course->state.finding();
  result.stored = std::move(stored);
  result.cut_short = !met;
  return result;
}

}  // namespace peaceable
