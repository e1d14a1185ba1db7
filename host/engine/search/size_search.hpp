// Searches one board after another on one fleet: finds boards to lift, resumes from a store, and saves to it.
#pragma once

#include "host/engine/search/divisors.hpp"
#include "host/engine/store/store.hpp"

namespace peaceable {

// A search has up to two progress files. The repeatable one gives what a search with no store would. A budget
// of time leaves it for the other once it takes up a board from elsewhere, or has had no time for a lift.
enum class Track { kRepeatable, kTimed };

std::string progress_name(const SearchSpec& spec, Track track);

class SizeSearch {
 public:
  // `store` may be null. `threads` is as for Divisors.
  SizeSearch(Fleet& fleet, Store* store, int threads)
      : fleet_(fleet), store_(store), divisors_(fleet, threads) {}

  // Nothing if it was stopped before it had a board.
  std::optional<Result> search(const SearchSpec& spec, Budget budget, const Observer& observer);

 private:
  struct Course {
    SearchState state;
    Track track;
  };

  std::optional<Course> resume(const SearchSpec& spec, bool timed) const;
  Course prepare(const SearchSpec& spec, const Budget& budget, std::optional<Course> course,
                 const Observer& observer);
  void offer_known_boards(Course& course) const;
  bool run(Course& course, Budget budget, const Observer& observer);
  std::optional<Certificate> known_board(Board board) const;

  Fleet& fleet_;
  Store* store_;
  Divisors divisors_;
  std::map<Board, Certificate> results_;
};

}  // namespace peaceable
