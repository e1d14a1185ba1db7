#include "host/engine/proof/prover.hpp"

#include <fmt/format.h>

#include "host/engine/proof/stored_proof.hpp"
#include "host/engine/store/record_files.hpp"
#include "host/engine/workers/pool.hpp"
#include "proof/census.hpp"
#include "proof/grid/unequal.hpp"

namespace peaceable {
namespace {

// They reach the best values known to n = 31 many times over.
constexpr uint64_t kRestartsBeforeProof = 16384;
constexpr uint64_t kGeneralRestartsBeforeProof = 2048;
constexpr int kUnequalRestarts = 512;
constexpr double kEstimateSeconds = 2;

class Prover {
 public:
  Prover(Workers& workers, const SearchFunction& search, const ProofRequest& request,
         const ProofObserver& observer)
      : workers_(workers), search_(search), request_(request), observer_(observer) {}

  std::optional<ProofResult> run() {
    std::optional<ProofResult> result;
    try {
      find_board();
      while (!attempt(result.emplace(ProofResult{.best = best_.value(),
                                                 .goal = question(),
                                                 .work = work_of({}),
                                                 .backend = backend_name(workers_)})))
        continue;
    } catch (const proof::Stopped&) {
      if (result) result->stopped = true;
    }
    return result;
  }

  std::optional<ProofEstimate> estimate(double seconds) {
    try {
      const Stopwatch clock;
      find_board();
      if (is_answered()) return ProofEstimate{{question(), 1, 0}};
      StoredProof stored(question(), store(), request_.adopt, observer_);
      warn_of_long_set_up(clock.seconds(), seconds, observer_.warn);
      return estimate_work(workers_, stored.state(), seconds, stored.observer());
    } catch (const proof::Stopped&) {
      return std::nullopt;
    }
  }

 private:
  const Store* store() const { return store_ ? &*store_ : nullptr; }
  int value_of(const Certificate& board) const {
    return Goal{request_.board, 1, request_.against}.value_of(board);
  }
  int value() const { return value_of(best_.value()); }

  proof::Question question() const {
    const int target = request_.at_least.value_or(request_.count ? std::max(value(), 1) : value() + 1);
    return {{request_.board, target, request_.against}, request_.seed, !request_.count};
  }

  Work work_of(const proof::Counts& counts) const { return proof::named_counts(counts, request_.board); }

  // Whether the board at hand already reaches the target.
  bool is_answered() const { return !request_.count && question().target <= value(); }

  void find_board() {
    const Board board = request_.board;
    std::vector<Certificate> boards;
    std::ranges::copy_if(request_.from, std::back_inserter(boards),
                         [&](const Certificate& given) { return given.board() == board; });
    if (!request_.store.empty()) store_.emplace(request_.store, observer_.warn);
    if (boards.empty() || request_.at_least || request_.count || request_.against) {
      Listener listener;
      listener.stopped = observer_.stopped;
      const Request search = {
          .sizes = {board.size()},
          .kind = board.kind(),
          .seed = request_.seed,
          .budget = {board.is_general() ? kGeneralRestartsBeforeProof : kRestartsBeforeProof}};
      for (const Result& result : search_(search, listener)) boards.push_back(result.best);
    }
    for (const Certificate& candidate : boards) keep_better(best_, candidate);
    if (!best_) throw proof::Stopped();
    if (store_) {
      store_->offer(*best_);
      best_ = store_->load(board).value_or(*best_);
    }
    if (request_.against)
      best_ = proof::on_grid::anneal_against(board, *request_.against, boards, kUnequalRestarts,
                                             request_.seed, observer_.stopped);
  }

  void improve(const Certificate& found) {
    if (value_of(found) <= value()) return;
    best_ = found;
    if (store_ && !request_.against) store_->offer(found);
    observer_.on_better(found);
  }

  // False if it found a better board, and so has a new question.
  bool attempt(ProofResult& result) {
    if (is_answered()) return true;
    const proof::Question asked = question();
    if (store_) require_no_newer_record(*store_, asked);
    StoredProof stored(asked, store(), request_.adopt, observer_);
    proof::ProofState& state = stored.state();
    const Cancelled& stopped = stored.observer().stopped;
    if (state.pairs_left() > 0)
      observer_.on_start(estimate_work(workers_, state, kEstimateSeconds, stored.observer()));
    require_found(workers_, state, result.best, stored.observer());
    if (const auto found = run_units(workers_, state, stored.observer())) {
      improve(certify_found(*found, asked));
      stored.discard();
      return false;
    }
    for (const proof::Masks& lines : state.total().classes) {
      const Colouring colouring = proof::colouring_of(lines, asked.board);
      if (value_of(Certificate(colouring)) > value()) improve(certify_found(colouring, asked));
    }
    result.best = best_.value();
    result.controls = state.controls();
    result.core_seconds = state.seconds;
    result.borrowed =
        static_cast<double>(state.pairs_borrowed()) / static_cast<double>(state.units().pairs());
    result.work = work_of(state.total().counts);
    if (!state.is_finished()) throw proof::Stopped();
    conclude(state, result, stopped);
    return true;
  }

  void conclude(const proof::ProofState& state, ProofResult& result, const Cancelled& stopped) {
    const proof::Findings& total = state.total();
    state.units().require_consistent(total);
    proof::Record record = proof::record_of(state, result.best);
    record.require_credible();
    // With every class at hand, the best of them is the best there is.
    const bool optimal = record.says_optimal() || (total.counts.colourings > 0 && total.has_every_class());
    if (request_.count) {
      const bool at_optimum = optimal && result.goal.target == std::max(value(), 1);
      result.census = proof::take_census(state.units(), total,
                                         at_optimum ? std::optional(value()) : std::nullopt, stopped);
      if (result.census->placements) record.placements = result.census->placements->size();
    }
    result.finished = true;
    result.proved = optimal && state.pairs_borrowed() == 0;
    if (store_) save_record(*store_, record, state.pairs_borrowed() == 0);
  }

  Workers& workers_;
  const SearchFunction& search_;
  const ProofRequest& request_;
  const ProofObserver& observer_;
  std::optional<Store> store_;
  std::optional<Certificate> best_;
};

}  // namespace

void require_sensible(const ProofRequest& request) {
  const Board board = request.board;
  proof::require_provable(board);
  if (request.at_least && (*request.at_least < 1 || *request.at_least > board.cells()))
    throw InputError(fmt::format("--at-least must be from 1 to {}, the number of cells", board.cells()));
  if (!request.from.empty() && std::ranges::count(request.from, board, &Certificate::board) == 0)
    throw InputError(fmt::format("--from holds {}, but the proof needs {}",
                                 board_name(request.from[0].board()), board_name(board)));
  if (request.adopt && request.store.empty()) throw InputError("--adopt goes with --out");
  if (request.count) require_tuned(board, "--count");
  if (!request.against) return;
  require_tuned(board, "--against");
  if (board.surface != Surface::kGrid) throw InputError("--against is for the grid: give --board grid");
  if (request.count) throw InputError("--count is for equal armies, so it does not go with --against");
  if (*request.against < 0 || *request.against > board.cells())
    throw InputError(fmt::format("--against must be from 0 to {}, the number of cells", board.cells()));
}

std::optional<ProofResult> run_proof(Workers& workers, const SearchFunction& search,
                                     const ProofRequest& request, const ProofObserver& observer) {
  return Prover(workers, search, request, observer).run();
}

std::optional<ProofEstimate> estimate_proof(Workers& workers, const SearchFunction& search,
                                            const ProofRequest& request, double seconds,
                                            const ProofObserver& observer) {
  return Prover(workers, search, request, observer).estimate(seconds);
}

}  // namespace peaceable
