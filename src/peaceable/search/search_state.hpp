// The state of one search: which restarts are done, what they found, and which come next.
// It runs nothing itself, and can be saved at any moment.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "peaceable/board/certificate.hpp"
#include "peaceable/search/best_boards.hpp"
#include "peaceable/search/portfolio.hpp"

namespace peaceable {

// Two searches with the same spec give the same result for every restart number.
struct SearchSpec {
  Board board;
  Strategy strategy = Strategy::kAuto;
  uint64_t seed = 1;
  std::vector<Certificate> from;  // boards of this size to start from
  SwapOptions swap{};
  bool keeps_best_boards = false;

  // Names the spec, less its board: "auto-1".
  std::string key() const;
  // Its job, unless it is `auto`.
  Job job() const;
  // The restarts that can tell anything new. The paper's swap search from a given board has no randomness.
  uint64_t useful_restarts() const;
};

struct Batch {
  std::shared_ptr<const Play> play;
  Range range;
};

// What a progress file says, whichever search it is of. Throws as SearchState::load does.
struct SavedSearch {
  uint64_t restarts = 0;
  double seconds = 0;
  Finding found{};
};

SavedSearch read_saved_search(std::string_view text);

class SearchState {
 public:
  // `lifts` are further boards of this size for `auto` to start from.
  explicit SearchState(SearchSpec spec, const std::vector<Certificate>& lifts = {});

  // Throws InputError if the text is damaged or of another search, and NewerFormatError.
  static SearchState load(SearchSpec spec, std::string_view text);
  std::string save() const;

  void offer_lift(const Certificate& lift);

  // The lowest run of restarts below `limit` that is neither done nor taken. There may be none until the
  // taken ones are complete. Take any start of it, then complete or release that. It can raise best().
  std::optional<Batch> next(uint64_t limit);
  void take(const Batch& batch);
  void release(const Batch& batch);
  // `best` is the tally's best board, checked. Returns whether the search has a new best.
  bool complete(const Batch& batch, const Tally& tally, const Certificate& best);

  bool is_done_below(uint64_t limit) const {
    return !done_.empty() && done_[0].first == 0 && done_[0].last >= limit;
  }
  // The end of the restart numbers that can be handed out without waiting for results.
  uint64_t round_end() const { return plays_.empty() ? 0 : plays_.back().play->range.last; }
  // The end of the highest restart that is done.
  uint64_t done_end() const { return done_.empty() ? 0 : done_.back().last; }
  Finding finding() const;
  // Of those that the spec asks to keep, as far as the batches have added theirs.
  BestBoards& best_boards() { return best_boards_; }
  const BestBoards& best_boards() const { return best_boards_; }
  DistinctBoards distinct_boards() const;
  const SearchSpec& spec() const { return spec_; }
  const Tally& total() const { return total_; }
  const std::optional<Certificate>& best() const { return best_; }

  double seconds = 0;                  // spent so far, by the caller's clock
  std::optional<double> best_seconds;  // the same, when best() last rose
  bool has_all_lifts = false;          // for the caller, to say that none is still to be offered

 private:
  struct OpenPlay {
    std::shared_ptr<const Play> play;
    Tally tally;
  };

  friend SavedSearch read_saved_search(std::string_view text);

  SearchState() = default;
  static SearchState load_any(const std::optional<SearchSpec>& spec, std::string_view text);
  bool begins_at_random(const Play& play) const;
  void plan_ahead();
  bool polish_round();
  bool record_batch(const Batch& batch, const Tally& tally, const Certificate& best);
  bool learn_finished_rounds();

  SearchSpec spec_;
  std::string key_;
  std::optional<Portfolio> portfolio_;
  std::vector<OpenPlay> plays_;  // of the rounds that are planned and not yet learnt from
  std::vector<Range> done_;      // sorted and joined
  std::vector<Range> taken_;
  Tally total_;
  Tally from_random_;  // only the histogram, of the restarts that began at random
  std::optional<Certificate> best_;
  BestBoards best_boards_;
};

// Whether a store should replace `held`. Among equal boards of one search the lowest restart stands, so that
// the outcome does not depend on which batch came back first.
bool supersedes(const Certificate& candidate, const Certificate& held);

}  // namespace peaceable
