// Searches one board after another on one fleet: finds boards to lift, resumes from a store, and saves to it.
#pragma once

#include <map>

#include "host/runner.hpp"
#include "host/store.hpp"

namespace peaceable {

struct SearchRequest {
  Board board;
  Strategy strategy = Strategy::kAuto;
  uint64_t seed = 1;
  Budget budget;
  std::vector<Certificate> from;  // those that do not fit the board are ignored
};

// A user's board as a start on `board`: itself, lifted, or laid out if it is a pattern. Nothing if it does
// not fit.
std::optional<Certificate> fit_start(const Certificate& given, Board board);

class Searcher {
 public:
  // `store` may be null. `threads` is for searching divisors when the fleet is too slow for it; 0 is all
  // cores.
  Searcher(Fleet& fleet, const Store* store, int threads);

  SearchState search(const SearchRequest& request, const Observer& observer);

 private:
  std::vector<Certificate> lifts(Board board, uint64_t seed, const Cancelled& out_of_time);
  std::optional<Certificate> divisor_board(Board board, uint64_t seed, const Cancelled& out_of_time);

  Fleet& fleet_;
  const Store* store_;
  Fleet divisor_fleet_;
  std::map<std::pair<Board, uint64_t>, Certificate> divisor_boards_;  // by board and seed
  std::map<Board, Certificate> results_;
};

}  // namespace peaceable
