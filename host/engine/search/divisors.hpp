// The boards of smaller sizes that `auto` lifts, or repeats on a general board. Each comes from a fixed
// number of restarts, so it depends on the seed alone.
#pragma once

#include <map>

#include "host/engine/search/restart_scheduler.hpp"

namespace peaceable {

struct Lifts {
  std::vector<Certificate> boards;  // best first
  bool complete = true;             // false if the observer stopped a search
};

class Divisors {
 public:
  // `threads` is for when the workers are too slow for this; 0 is all cores.
  Divisors(Workers& workers, int threads);

  Lifts lifts(Board board, uint64_t seed, const Observer& observer);
  // Searches for the lifts of all these boards, side by side. Unless it is stopped, `lifts` then has no more
  // need of the workers for them.
  void search_ahead(const std::vector<Board>& boards, uint64_t seed, const Observer& observer);

 private:
  Workers& workers() { return own_workers_.empty() ? workers_ : own_workers_; }
  std::optional<Certificate> search(Board board, uint64_t seed, const Observer& observer);

  Workers& workers_;
  Workers own_workers_;
  std::map<std::pair<Board, uint64_t>, Certificate> finished_;  // by board and seed
};

}  // namespace peaceable
