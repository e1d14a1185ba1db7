#include "host/engine/search/divisors.hpp"

#include <set>

#include "peaceable/constructions/constructions.hpp"
#include "peaceable/constructions/stretch.hpp"

namespace peaceable {
namespace {

// About a third of a second of one core, whatever the size.
uint64_t divisor_restarts(Board board) {
  return std::clamp((1 << 27) / board.cells() / 2048, 1, 8) * uint64_t{2048};
}

// The back ends that are there for checking would take minutes.
bool is_fast(const Worker& worker) {
  return worker.backend->name() == "cpu" || worker.backend->name() == "cuda";
}

// The boards that this one's lifts come from.
std::vector<Board> sources_of(Board board) {
  std::vector<Board> sources;
  for (const int size : lift_sizes(board)) sources.push_back({board.kind(), size});
  if (board.modulus > 1) sources.push_back({Surface::kTorus, board.modulus});
  return sources;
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
    for (const Board source : sources_of(board)) wanted.insert(source);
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
  Lifts found;
  for (const Board source : sources_of(board)) {
    if (const auto best = search(source, seed, observer)) {
      found.boards.push_back(source.kind() == board.kind() ? lift(best->colouring(), board.side())
                                                           : recut_certificate(best->colouring(), board));
    }
    found.complete = found.complete && finished_.contains({source, seed});
  }
  std::stable_sort(found.boards.begin(), found.boards.end(),
                   [](const auto& a, const auto& b) { return a.value() > b.value(); });
  return found;
}

}  // namespace peaceable
