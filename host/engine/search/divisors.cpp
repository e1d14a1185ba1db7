#include "host/engine/search/divisors.hpp"

#include <set>

#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/stretch.hpp"
#include "peaceable/constructions/windows.hpp"

namespace peaceable {
namespace {

// About a third of a second of one core, whatever the size.
uint64_t divisor_restarts(Board board) {
  if (board.is_general()) return board.armies == 2 ? 256 : 128;  // a play of each method at least
  return std::clamp((1 << 27) / board.cells() / 2048, 1, 8) * uint64_t{2048};
}

// The back ends that are there for checking would take minutes.
bool is_fast(const Worker& worker) {
  return worker.backend->name() == "cpu" || worker.backend->name() == "cuda";
}

// As starts on `board`.
std::vector<Certificate> lifts_of(const Colouring& small, Board board) {
  if (board.is_general()) return best_windows(small, board);
  return {small.board.kind() == board.kind() ? lift(small, board.side()) : recut_certificate(small, board)};
}

}  // namespace

Divisors::Divisors(Workers& workers, int threads) : workers_(workers) {
  if (!std::all_of(workers.begin(), workers.end(), is_fast))
    own_workers_ = open_workers({{"cpu", threads}}, nullptr);
}

std::optional<Certificate> Divisors::search(Board board, uint64_t seed, const Observer& observer) {
  if (const auto known = finished_.find({board, seed}); known != finished_.end()) return known->second;
  if (observer.stopped()) return std::nullopt;
  const Lifts below = lifts(board, seed, observer);
  SearchState state({board, Strategy::kAuto, seed, {}}, below.boards);
  if (below.complete && run_search(workers(), state, {.restarts = divisor_restarts(board)}, observer))
    finished_.emplace(std::pair(board, seed), state.best().value());
  return state.best();
}

void Divisors::search_ahead(const std::vector<Board>& boards, uint64_t seed, const Observer& observer) {
  std::set<Board> wanted;
  for (const Board board : boards) {
    for (const Board source : smaller_boards(board)) wanted.insert(source);
  }
  if (wanted.empty()) return;
  search_ahead({wanted.begin(), wanted.end()}, seed, observer);
  std::erase_if(wanted, [&](Board board) { return finished_.contains({board, seed}); });
  if (observer.stopped()) return;

  const std::vector<Board> order(wanted.begin(), wanted.end());
  std::map<size_t, SearchState> states;
  const auto begin = [&](size_t i) {
    const SearchSpec spec = {order[i], Strategy::kAuto, seed, {}};
    SearchState& state = states.try_emplace(i, spec, lifts(order[i], seed, observer).boards).first->second;
    return Search{&state, {.restarts = divisor_restarts(order[i])}, observer};
  };
  const auto end = [&](size_t i, bool met_budget) {
    if (met_budget) finished_.emplace(std::pair(order[i], seed), states.at(i).best().value());
    states.erase(i);
  };
  run_searches(workers(), {order.size(), searches_at_once(workers()), begin, end}, observer.stopped,
               observer.warn);
}

Lifts Divisors::lifts(Board board, uint64_t seed, const Observer& observer) {
  constexpr size_t kMostWindows = 16;
  Lifts found;
  const auto add = [&](const Colouring& small) {
    std::ranges::move(lifts_of(small, board), std::back_inserter(found.boards));
  };
  for (const Colouring& torus : modular_solutions(board)) add(torus);
  for (const Board source : smaller_boards(board)) {
    if (const auto best = search(source, seed, observer)) add(best->colouring());
    found.complete = found.complete && finished_.contains({source, seed});
  }
  std::stable_sort(found.boards.begin(), found.boards.end(),
                   [](const auto& a, const auto& b) { return a.value() > b.value(); });
  while (board.is_general() && found.boards.size() > kMostWindows) found.boards.pop_back();
  return found;
}

}  // namespace peaceable
