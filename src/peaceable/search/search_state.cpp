#include "peaceable/search/search_state.hpp"

#include <fmt/format.h>

#include <set>

#include "peaceable/constructions/constructions.hpp"
#include "peaceable/search/exact_family.hpp"
#include "peaceable/search/json.hpp"
#include "peaceable/search/origin.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {
namespace {

constexpr int kMaxPolishedCells = 1 << 16;

Elite elite_of(const Certificate& certificate, std::string lineage) {
  return {certificate.colouring(), certificate.value(), std::move(lineage)};
}

void sort_and_join(std::vector<Range>& ranges) {
  std::sort(ranges.begin(), ranges.end(), [](Range a, Range b) { return a.first < b.first; });
  std::vector<Range> joined;
  for (const Range range : ranges) {
    if (!joined.empty() && joined.back().last == range.first) {
      joined.back().last = range.last;
    } else {
      joined.push_back(range);
    }
  }
  ranges = std::move(joined);
}

}  // namespace

std::string SearchSpec::key() const {
  std::string key = fmt::format("{}-{}", strategy_name(strategy), seed);
  if (swap.rule != SwapRule::kRepaired) key += fmt::format("-{}", swap_rule_name(swap.rule));
  if (swap.start_queens > 0) key += fmt::format("-{}-queens", swap.start_queens);
  if (keeps_best_boards) key += "-distinct";
  if (from.empty()) return key;
  uint64_t checksum = 0;
  for (const Certificate& start : from) {
    const std::vector<uint32_t> words = pack(start.colouring());
    checksum = result_checksum(checksum, start.value(), words.data(), static_cast<int>(words.size()));
  }
  return key + "-from-" + signature_text(checksum);
}

Job SearchSpec::job() const {
  std::vector<Colouring> starts;
  starts.reserve(from.size());
  for (const Certificate& start : from) starts.push_back(start.colouring());
  Job job = make_job(board, method_of(strategy), seed, starts);
  job.swap = swap;
  job.keeps_ties = keeps_best_boards;
  return job;
}

uint64_t SearchSpec::useful_restarts() const {
  if (strategy != Strategy::kSwap || from.empty() || board.is_general()) return UINT64_MAX;
  uint64_t restarts = 0;
  for (std::set<int> taken; taken.size() < from.size(); ++restarts)
    taken.insert(start_choice(seed, restarts, static_cast<int>(from.size())));
  return restarts;
}

SearchState::SearchState(SearchSpec spec, const std::vector<Certificate>& lifts)
    : spec_(std::move(spec)), key_(spec_.key()) {
  std::vector<Elite> given;
  for (const Certificate& start : spec_.from) {
    keep_better(best_, start);
    const std::string summary = origin_summary(start);
    const bool is_fitted = summary.starts_with("stretch of ") ||
                           (summary.starts_with("window on ") && !summary.ends_with("again"));
    given.push_back(elite_of(start, is_fitted ? summary : "given board"));
  }
  const Job job = spec_.job();
  require_runnable(job);
  if (spec_.strategy != Strategy::kAuto) {
    const std::string how =
        method_name(job.method) + (job.starts.empty() ? ", random start" : ", given board");
    plays_.push_back({std::make_shared<Play>(Play{job, {0, UINT64_MAX}, how}), {}});
    return;
  }
  if (const auto construction = best_construction(spec_.board)) {
    keep_better(best_, *construction);
    // Odd tori have an arm for stripes.
    if (!spec_.board.odd_torus()) given.push_back(elite_of(*construction, origin_summary(*construction)));
  }
  for (const Certificate& lift : lifts) {
    keep_better(best_, lift);
    given.push_back(elite_of(lift, origin_summary(lift)));
  }
  portfolio_ = make_portfolio(spec_.board, spec_.seed, given);
}

void SearchState::offer_lift(const Certificate& lift) {
  if (!portfolio_) return;
  if (keep_better(best_, lift)) best_seconds = seconds;
  offer_start(*portfolio_, elite_of(lift, origin_summary(lift)));
}

// Annealing can leave the armies a few queens from their best balance. The knapsack holds up
// every worker, so it gets one board a round, and only one that is near the best.
bool SearchState::polish_round() {
  if (spec_.board.is_general()) return false;
  const auto end = plays_.begin() + kPlaysPerRound;
  const OpenPlay& top = *std::max_element(plays_.begin(), end, [](const OpenPlay& a, const OpenPlay& b) {
    return a.tally.best_value < b.tally.best_value;
  });
  // Not best_, which knows of whichever later rounds happen to have come back.
  const int best_value = portfolio_->best.value;
  if (top.tally.best_value < best_value - best_value / 500) return false;
  const bool is_small = spec_.board.cells() <= kMaxPolishedCells;
  const Colouring polished = is_small ? polish_exactly(top.tally.best) : polish_margins(top.tally.best);
  if (polished == top.tally.best) return false;
  const Certificate found(polished, json_text({{"method", is_small ? "exact" : "margins"},
                                               {"how", top.play->how + ", exact family"},
                                               {"from", top.tally.best},
                                               {"restart", end[-1].play->range.last - 1},
                                               {"search", key_}}));
  if (spec_.keeps_best_boards) best_boards_.add(found, {1, end[-1].play->range.last - 1});
  if (found.value() > best_value) portfolio_->best = elite_of(found, top.play->how);
  if (best_ && !supersedes(found, *best_)) return false;
  best_ = found;
  return true;
}

void SearchState::plan_ahead() {
  while (plays_.empty() ||
         known_below(spec_.board, portfolio_->next_restart) <= plays_.front().play->range.first) {
    for (Play& play : plan_round(*portfolio_)) {
      play.job.keeps_ties = spec_.keeps_best_boards;
      plays_.push_back({std::make_shared<Play>(std::move(play)), {}});
    }
  }
}

// Rounds are learnt from and planned in one order, whatever the order in which their results arrive.
bool SearchState::learn_finished_rounds() {
  if (!portfolio_) return false;
  bool improved = false;
  for (plan_ahead(); is_done_below(plays_.at(kPlaysPerRound - 1).play->range.last); plan_ahead()) {
    for (int i = 0; i < kPlaysPerRound; ++i) learn(*portfolio_, *plays_[i].play, plays_[i].tally);
    improved = polish_round() || improved;
    plays_.erase(plays_.begin(), plays_.begin() + kPlaysPerRound);
  }
  return improved;
}

std::optional<Batch> SearchState::next(uint64_t limit) {
  learn_finished_rounds();
  std::vector<Range> busy = done_;
  busy.insert(busy.end(), taken_.begin(), taken_.end());
  sort_and_join(busy);
  Range free = {0, limit};
  for (const Range range : busy) {
    if (range.first == free.first) {
      free.first = range.last;
    } else {
      free.last = std::min(free.last, range.first);
    }
  }
  for (const OpenPlay& open : plays_) {
    const uint64_t last = std::min(free.last, open.play->range.last);
    if (free.first < last) return Batch{open.play, {free.first, last}};
  }
  return std::nullopt;
}

// Quadratic phases are drawn at random, and owe nothing to any board.
bool SearchState::begins_at_random(const Play& play) const {
  return play.job.starts.empty() ||
         (portfolio_ && portfolio_->arms.at(play.arm).type == Arm::Type::kQuadratic);
}

Finding SearchState::finding() const {
  if (!best_) return {};
  Finding found = {best_->value(), std::nullopt, best_seconds, from_random_.reaching(best_->value())};
  const Json origin = parse_json(best_->origin());
  if (origin.contains("restart") && origin.value("search", Json()) == key_)
    found.first_restart = origin["restart"];
  return found;
}

// The best may be a board that the search started from, and that no restart came back to.
DistinctBoards SearchState::distinct_boards() const {
  BestBoards all = best_boards_;
  if (best_) all.add(*best_, {});
  return all.listed();
}

void SearchState::take(const Batch& batch) { taken_.push_back(batch.range); }

void SearchState::release(const Batch& batch) { std::erase(taken_, batch.range); }

bool SearchState::complete(const Batch& batch, const Tally& tally, const Certificate& best) {
  const bool improved = record_batch(batch, tally, best);
  return learn_finished_rounds() || improved;
}

bool SearchState::record_batch(const Batch& batch, const Tally& tally, const Certificate& best) {
  release(batch);
  done_.push_back(batch.range);
  sort_and_join(done_);
  for (OpenPlay& open : plays_) {
    if (portfolio_ && open.play == batch.play) open.tally.add(tally);
  }
  total_.add(tally);
  if (begins_at_random(*batch.play)) {
    for (const auto& [value, count] : tally.histogram) from_random_.histogram[value] += count;
  }
  if (total_.best_restart != tally.best_restart || (best_ && best_->value() > best.value())) return false;

  Json origin = parse_json(restart_origin(batch.play->job, tally.best_restart, batch.play->how));
  origin["search"] = key_;
  Certificate found(best.colouring(), json_text(origin));
  if (best_ && !supersedes(found, *best_)) return false;
  best_ = std::move(found);
  return true;
}

bool supersedes(const Certificate& candidate, const Certificate& held) {
  if (candidate.value() != held.value()) return candidate.value() > held.value();
  const Json ours = parse_json(candidate.origin());
  const Json theirs = parse_json(held.origin());
  const auto from_a_search = [](const Json& origin) {
    return origin.contains("search") && origin.contains("restart");
  };
  return from_a_search(ours) && from_a_search(theirs) && ours["search"] == theirs["search"] &&
         ours["restart"] < theirs["restart"];
}

}  // namespace peaceable
