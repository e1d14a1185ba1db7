// Searches one board after another on one fleet: finds boards to lift, resumes from a store, and saves to it.
#pragma once

#include <map>

#include "host/engine/runner.hpp"
#include "host/engine/store.hpp"

namespace peaceable {

// Whether a user's board can be a start on `board`: as it is, lifted, or laid out if it is a pattern.
bool fits(Board given, Board board);

class Searcher {
 public:
  // `store` may be null. `threads` is for searching divisors when the fleet is too slow for it; 0 is all
  // cores.
  Searcher(Fleet& fleet, Store* store, int threads);

  SearchState search(const Request& request, int n, const Observer& observer);

 private:
  std::vector<Certificate> lifts(Board board, uint64_t seed, const Observer& observer);
  std::optional<Certificate> divisor_board(Board board, uint64_t seed, const Observer& observer);

  Fleet& fleet_;
  Store* store_;
  Fleet divisor_fleet_;
  std::map<std::pair<Board, uint64_t>, Certificate> divisor_boards_;  // by board and seed
  std::map<Board, Certificate> results_;
};

}  // namespace peaceable
