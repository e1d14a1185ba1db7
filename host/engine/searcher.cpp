#include "host/searcher.hpp"

#include "host/console.hpp"
#include "peaceable/constructions.hpp"
#include "peaceable/stripes.hpp"

namespace peaceable {
namespace {

// About a third of a second of one core, whatever the size.
uint64_t divisor_restarts(Board board) {
  return std::clamp((1 << 27) / board.cells() / 2048, 1, 8) * uint64_t{2048};
}

// None if the search's own fleet will do. The back ends that are there for checking would take minutes.
Fleet open_divisor_fleet(const Fleet& fleet, int threads) {
  const auto is_fast = [](const Worker& w) {
    return w.backend->name() == "cpu" || w.backend->name() == "cuda";
  };
  if (std::all_of(fleet.begin(), fleet.end(), is_fast)) return {};
  FleetOptions options;
  options.backend = "cpu";
  options.threads = threads;
  return open_fleet(options);
}

}  // namespace

std::optional<Certificate> fit_start(const Certificate& given, Board board) {
  const Board from = given.board();
  if (from == board) return given;
  if (from.kind == board.kind && board.kind != Kind::kGrid && board.n % from.n == 0)
    return lift(given.colouring(), board.n);
  if (from.kind == Kind::kStripes && board.kind == Kind::kTorus)
    return best_stripes(given.colouring(), board.n);
  return std::nullopt;
}

Searcher::Searcher(Fleet& fleet, const Store* store, int threads)
    : fleet_(fleet), store_(store), divisor_fleet_(open_divisor_fleet(fleet, threads)) {}

// With a fixed number of restarts, so that it depends on the seed alone.
std::optional<Certificate> Searcher::divisor_board(Board board, uint64_t seed, const Cancelled& out_of_time) {
  if (const auto known = divisor_boards_.find({board, seed}); known != divisor_boards_.end())
    return known->second;
  if (out_of_time()) return std::nullopt;
  SearchState state({board, Strategy::kAuto, seed, {}}, lifts(board, seed, out_of_time));
  Observer observer;
  observer.stopped = out_of_time;
  run_search(divisor_fleet_.empty() ? fleet_ : divisor_fleet_, state, {.restarts = divisor_restarts(board)},
             observer);
  if (!out_of_time()) divisor_boards_.emplace(std::pair(board, seed), state.best().value());
  return state.best();
}

std::vector<Certificate> Searcher::lifts(Board board, uint64_t seed, const Cancelled& out_of_time) {
  std::vector<Certificate> lifted;
  for (const int size : lift_sizes(board)) {
    if (const auto best = divisor_board({board.kind, size}, seed, out_of_time))
      lifted.push_back(lift(best->colouring(), board.n));
  }
  std::stable_sort(lifted.begin(), lifted.end(),
                   [](const auto& a, const auto& b) { return a.value() > b.value(); });
  return lifted;
}

SearchState Searcher::search(const SearchRequest& request, const Observer& observer) {
  const Stopwatch clock;
  SearchSpec spec = {request.board, request.strategy, request.seed, {}};
  for (const Certificate& given : request.from) {
    if (auto start = fit_start(given, request.board)) spec.from.push_back(std::move(*start));
  }

  std::optional<SearchState> state = store_ == nullptr ? std::nullopt : store_->load_progress(spec);
  if (!state) {
    const auto out_of_time = [&] {
      return observer.stopped() || clock.seconds() > request.budget.seconds / 2;
    };
    state.emplace(spec, request.strategy == Strategy::kAuto ? lifts(request.board, request.seed, out_of_time)
                                                            : std::vector<Certificate>());
    state->seconds = clock.seconds();
    // Saved, it would go on without the lifts that the stop cut short.
    if (observer.stopped()) return std::move(*state);
  }
  // A budget of restarts promises a result that depends on nothing else.
  if (request.budget.restarts == Budget().restarts) {
    for (const int size : lift_sizes(request.board)) {
      const auto result = results_.find({request.board.kind, size});
      if (result != results_.end()) state->offer_lift(lift(result->second.colouring(), request.board.n));
    }
  }

  Observer saving = observer;
  std::optional<Certificate> latest;
  if (store_ != nullptr) {
    saving.on_best = [&](const Certificate& best) {
      latest = best;
      store_->offer(best);
      observer.on_best(best);
    };
    saving.on_checkpoint = [&](uint64_t restarts, const std::string& text) {
      try {
        store_->save_progress(spec, restarts, text);
      } catch (const FaultError& error) {
        if (latest) throw UnsavedBoardError(error.what(), *latest);
        throw;
      }
    };
  }
  run_search(fleet_, *state, request.budget, saving);
  if (state->best()) results_.insert_or_assign(request.board, *state->best());
  return std::move(*state);
}

}  // namespace peaceable
