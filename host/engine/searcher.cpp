#include "host/engine/searcher.hpp"

#include "host/engine/stopwatch.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/stripes.hpp"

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
  return open_fleet(options, nullptr);
}

Certificate fit_start(const Certificate& given, Board board) {
  if (given.board() == board) return given;
  return given.board().kind == board.kind ? lift(given.colouring(), board.n)
                                          : best_stripes(given.colouring(), board.n);
}

}  // namespace

bool fits(Board given, Board board) {
  if (given.kind != board.kind) return given.kind == Kind::kStripes && board.kind == Kind::kTorus;
  return board.kind == Kind::kGrid ? given.n == board.n : board.n % given.n == 0;
}

Searcher::Searcher(Fleet& fleet, Store* store, int threads)
    : fleet_(fleet), store_(store), divisor_fleet_(open_divisor_fleet(fleet, threads)) {}

// With a fixed number of restarts, so that it depends on the seed alone.
std::optional<Certificate> Searcher::divisor_board(Board board, uint64_t seed, const Observer& observer) {
  if (const auto known = divisor_boards_.find({board, seed}); known != divisor_boards_.end())
    return known->second;
  if (observer.stopped()) return std::nullopt;
  SearchState state({board, Strategy::kAuto, seed, {}}, lifts(board, seed, observer));
  run_search(divisor_fleet_.empty() ? fleet_ : divisor_fleet_, state, {.restarts = divisor_restarts(board)},
             observer);
  if (!observer.stopped()) divisor_boards_.emplace(std::pair(board, seed), state.best().value());
  return state.best();
}

std::vector<Certificate> Searcher::lifts(Board board, uint64_t seed, const Observer& observer) {
  std::vector<Certificate> lifted;
  for (const int size : lift_sizes(board)) {
    if (const auto best = divisor_board({board.kind, size}, seed, observer))
      lifted.push_back(lift(best->colouring(), board.n));
  }
  std::stable_sort(lifted.begin(), lifted.end(),
                   [](const auto& a, const auto& b) { return a.value() > b.value(); });
  return lifted;
}

SearchState Searcher::search(const Request& request, int n, const Observer& observer) {
  const Stopwatch clock;
  const Board board = {request.kind, n};
  SearchSpec spec = {board, request.strategy, request.seed, {}};
  for (const Certificate& given : request.from) {
    if (fits(given.board(), board)) spec.from.push_back(fit_start(given, board));
  }

  std::optional<SearchState> state = store_ == nullptr ? std::nullopt : store_->load_progress(spec);
  if (!state) {
    Observer preparing;
    preparing.warn = observer.warn;
    preparing.stopped = [&] { return observer.stopped() || clock.seconds() > request.budget.seconds / 2; };
    preparing.on_progress = [&](const Progress& /*divisor*/) {
      observer.on_progress({.board = board, .seconds_left = request.budget.seconds - clock.seconds()});
    };
    state.emplace(spec, request.strategy == Strategy::kAuto ? lifts(board, request.seed, preparing)
                                                            : std::vector<Certificate>());
    state->seconds = clock.seconds();
    // Saved, it would go on without the lifts that the stop cut short.
    if (observer.stopped()) return std::move(*state);
  }
  // A budget of restarts promises a result that depends on nothing else.
  if (request.budget.restarts == Budget().restarts) {
    for (const int size : lift_sizes(board)) {
      const auto result = results_.find({board.kind, size});
      if (result != results_.end()) state->offer_lift(lift(result->second.colouring(), board.n));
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
  if (state->best()) results_.insert_or_assign(board, *state->best());
  return std::move(*state);
}

}  // namespace peaceable
