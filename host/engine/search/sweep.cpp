#include "host/engine/search/sweep.hpp"

#include <fmt/format.h>

#include <cmath>
#include <span>

#include "host/engine/search/size_search.hpp"
#include "host/engine/search/starts.hpp"
#include "kernels/search/cpu/cpu_backend.hpp"
#include "peaceable/board/given_lines.hpp"
#include "peaceable/search/reference.hpp"

namespace peaceable {
namespace {

void require_a_start_that_fits(const Request& request) {
  if (request.from.empty() && request.from_name.empty()) return;
  for (const Certificate& given : request.from) {
    for (const BoardSize n : request.sizes) {
      if (fits(given.board(), {request.kind, n})) return;
    }
  }
  const Board board = {request.kind, request.sizes[0]};
  const char* const others =
      board.surface == Surface::kLines   ? ", with the same lines"
      : board.is_general()               ? ", or one with at most one army fewer and four times the cells"
      : board.surface == Surface::kGrid  ? ""
      : board.surface == Surface::kTorus ? ", or a torus whose side shares a factor with it"
      : board.modulus == 1               ? " or a divisor of it"
                                         : ", or a torus whose side its modulus divides";
  throw InputError(fmt::format("{} holds {}, but {} needs a board of its own size{}",
                               request.from_name.empty() ? "the start" : request.from_name,
                               request.from.empty() ? "no board" : board_name(request.from[0].board()),
                               board_name(board), others));
}

// What the sizes after the current one will take, going by its rate.
double seconds_to_come(const Request& request, const Progress& now) {
  const auto cost = [&](BoardSize n) {
    const Board board = {request.kind, n};
    return board.is_general() ? board.cells() : random_start_schedule(board).passes() * std::pow(n.rows, 1.5);
  };
  const bool counted = request.budget.restarts != Budget().restarts && now.restarts_per_second > 0;
  const double per_cost = counted ? static_cast<double>(request.budget.restarts) / now.restarts_per_second /
                                        cost(now.board.size())
                                  : 0;
  double seconds = 0;
  for (const BoardSize n : std::span(request.sizes).subspan(now.position))
    seconds += std::min(request.budget.seconds, counted ? per_cost * cost(n) : HUGE_VAL);
  return seconds;
}

// Runs the best restart again.
void add_steps(const Job& job, bool wants_trace, Result& result) {
  const SwapPath path = swap_path(job, result.total.best_restart);
  result.steps = {result.total.line_scores / job.board.all_lines(), path.best_step};
  if (!wants_trace) return;
  const Trace& trace =
      result.trace.emplace(make_trace(swap_start(job, result.total.best_restart), path.lines));
  if (trace.board_after(trace.best_step()).value() != result.total.best_value)
    throw CheckError("the best restart's swaps do not lead to its value");
}

}  // namespace

void require_sensible(const Request& request) {
  if (request.sizes.empty()) throw InputError("the request names no size");
  for (const BoardSize n : request.sizes) {
    require_searchable({request.kind, n}, method_of(request.strategy));
    require_swap_options({request.kind, n}, method_of(request.strategy), request.swap);
    if (request.wants_trace) require_tuned({request.kind, n}, "--trace");
    if (request.wants_distinct_boards) require_tuned({request.kind, n}, "--save");
    if (request.kind.surface == Surface::kLines) given_lines({request.kind, n});
  }
  if (request.wants_trace && request.strategy != Strategy::kSwap)
    throw InputError("--trace goes with --strategy swap");
  if (request.swap.start_queens > 0 && !request.from.empty())
    throw InputError("--start-queens and --from exclude each other");
  if (request.wants_distinct_boards && request.kind.is_pattern())
    throw InputError("--save takes a grid or a torus: a pattern has no queens to compare");
  if (request.budget.restarts == 0 || !(request.budget.seconds > 0))
    throw InputError("a budget needs more than 0 restarts and more than 0 seconds");
  require_a_start_that_fits(request);
}

std::vector<Result> run_sweep(Workers& workers, int threads, Request request, const Listener& listener,
                              const Warn& warn) {
  if (request.budget.restarts == Budget().restarts && std::isinf(request.budget.seconds))
    request.budget.seconds = kDefaultSearchSeconds;
  std::optional<Store> store;
  if (!request.store.empty()) store.emplace(request.store, warn);
  for (const BoardSize n : request.sizes) {
    if (store) store->load({request.kind, n});  // meets a file of a newer format now, not days from now
  }

  SizeSearch searcher(workers, store ? &*store : nullptr, threads);
  const std::map<BoardSize, std::vector<Certificate>> starts =
      starts_by_size(request, store ? &*store : nullptr);
  std::vector<Board> boards;
  boards.reserve(request.sizes.size());
  for (const BoardSize n : request.sizes) boards.push_back({request.kind, n});
  if (request.kind.surface == Surface::kCylinder && std::ranges::any_of(boards, &Board::is_square))
    warn(kSquareCylinder);
  const auto spec_of = [&](Board board) {
    SearchSpec spec = spec_for(request, board);
    for (const Certificate& given : starts.at(board.size())) spec.from.push_back(fit_start(given, board));
    return spec;
  };
  std::vector<Result> results;
  Observer observer = {listener, warn, nullptr};
  observer.on_progress = [&](Progress progress) {
    progress.seconds_left_in_all = progress.seconds_left + seconds_to_come(request, progress);
    listener.on_progress(progress);
  };
  observer.on_result = [&](const Result& result) {
    Result& own = results.emplace_back(result);
    if (request.strategy == Strategy::kSwap && own.total.restarts > 0 && !own.best.board().is_general())
      add_steps(spec_of(own.best.board()).job(), request.wants_trace, own);
    listener.on_result(own);
  };
  searcher.search(boards, spec_of, request.budget, observer);
  return results;
}

}  // namespace peaceable
