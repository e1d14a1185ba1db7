// Searches boards on one set of workers: finds boards to lift, resumes from a store, and saves to it.
#pragma once

#include "host/engine/search/divisors.hpp"
#include "host/engine/store/progress_file.hpp"

namespace peaceable {

// A search has up to two progress files. The repeatable one gives what a search with no store would. A budget
// of time leaves it for the other once it takes up a board from elsewhere, or has had no time for a lift.
enum class ProgressKind { kRepeatable, kTimed };

std::string progress_name(const SearchSpec& spec, ProgressKind kind);

class SizeSearch {
 public:
  // `store` may be null. `threads` is as for Divisors.
  SizeSearch(Workers& workers, Store* store, int threads)
      : workers_(workers), store_(store), divisors_(workers, threads) {}

  // Calls observer.on_result for each board in order, unless it is stopped before that has a result. On GPUs,
  // and with no limit on time, several searches overlap. on_progress is of the earliest, with its position.
  void search(const std::vector<Board>& boards, const std::function<SearchSpec(Board)>& spec_of,
              Budget budget, const Observer& observer);

 private:
  struct Resumable {
    SearchState state;
    ProgressKind kind;
  };

  // A size from when its search is set up until it has a result.
  struct Size {
    Board board{};
    std::optional<Certificate> stored{};
    std::optional<Resumable> resumable{};
    std::optional<ProgressFile> file{};  // from its first report, as that marks it as running
    std::optional<Certificate> latest{};
  };

  Search begin(Size& size, const SearchSpec& spec, Budget budget, const Observer& observer);
  std::optional<Result> end(Size& size, bool met_budget);
  Observer saving_observer(Size& size, const Observer& observer) const;
  std::optional<Resumable> resume(const SearchSpec& spec, bool timed) const;
  Resumable prepare(const SearchSpec& spec, const Budget& budget, std::optional<Resumable> resumable,
                    const Observer& observer);
  void offer_known_boards(Resumable& resumable) const;
  std::optional<Certificate> known_board(Board board) const;

  Workers& workers_;
  Store* store_;
  Divisors divisors_;
  std::map<Board, Certificate> results_;
};

}  // namespace peaceable
