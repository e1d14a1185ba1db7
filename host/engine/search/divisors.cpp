#include "host/engine/search/divisors.hpp"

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

}  // namespace

Divisors::Divisors(Fleet& fleet, int threads) : fleet_(fleet) {
  if (!std::all_of(fleet.begin(), fleet.end(), is_fast)) own_fleet_ = open_fleet({{"cpu", threads}}, nullptr);
}

std::optional<Certificate> Divisors::search(Board board, uint64_t seed, const Observer& observer) {
  if (const auto known = finished_.find({board, seed}); known != finished_.end()) return known->second;
  if (observer.stopped()) return std::nullopt;
  const Lifts below = lifts(board, seed, observer);
  SearchState state({board, Strategy::kAuto, seed, {}}, below.boards);
  if (below.complete && run_search(own_fleet_.empty() ? fleet_ : own_fleet_, state,
                                   {.restarts = divisor_restarts(board)}, observer))
    finished_.emplace(std::pair(board, seed), state.best().value());
  return state.best();
}

Lifts Divisors::lifts(Board board, uint64_t seed, const Observer& observer) {
  Lifts found;
  for (const int size : lift_sizes(board)) {
    if (const auto best = search({board.kind, size}, seed, observer))
      found.boards.push_back(lift(best->colouring(), board.n));
    found.complete = found.complete && finished_.contains({{board.kind, size}, seed});
  }
  if (board.modulus() > 1) {
    const Board torus = {Kind::kTorus, board.modulus()};
    if (const auto best = search(torus, seed, observer))
      found.boards.push_back(recut_certificate(best->colouring(), board));
    found.complete = finished_.contains({torus, seed});
  }
  std::stable_sort(found.boards.begin(), found.boards.end(),
                   [](const auto& a, const auto& b) { return a.value() > b.value(); });
  return found;
}

}  // namespace peaceable
