#include "host/engine/proof/prover.hpp"

#include <fmt/format.h>

#include <numeric>
#include <random>

#include "host/engine/engine_parts.hpp"
#include "host/engine/store/record_files.hpp"
#include "peaceable/search/exact_family.hpp"

namespace peaceable {
namespace {

// It reaches the best values known to n = 31 many times over.
constexpr uint64_t kRestartsBeforeProof = 16384;

Certificate certify_found(const proof::Lines& lines, const proof::Question& question) {
  const Colouring colouring = proof::colouring_of(lines, question.n);
  if (Certificate(colouring).value() < question.target)
    throw CheckError("the proof found a board that does not check");
  return Certificate(polish_exactly(colouring),
                     json_text({{"method", "exact"}, {"how", "exhaustive search"}, {"from", colouring}}));
}

// The fast path must find a board that is known to exist. False if it was stopped.
bool find_own_orbit(Backend& backend, const Certificate& board, uint64_t seed, const Cancelled& stopped) {
  if (board.value() == 0) return true;
  const auto units = proof::Units::of(board.board().n);
  const proof::Lines lines = proof::lines_of(board.colouring());
  const proof::Pair pair = proof::turn_weight(units->ring.n, lines) > 0
                               ? proof::Pair{lines[kRows], lines[kColumns]}
                               : proof::Pair{lines[kDiagonals], lines[kSkewDiagonals]};
  const uint64_t unit = units->unit_of(pair);
  const auto findings = backend.decide({units->ring.n, board.value(), seed}, {unit, unit + 1}, 1, stopped);
  if (!findings) return false;
  if (findings->classes.contains(proof::least_image(units->ring, lines).lines)) return true;
  throw CheckError(fmt::format("the proof is unsound: it misses the best board, of value {}", board.value()));
}

class Prover {
 public:
  Prover(Engine& engine, const ProofRequest& request, const ProofListener& listener)
      : engine_(engine), request_(request), listener_(listener) {}

  std::optional<ProofResult> run() {
    if (!find_board()) return std::nullopt;
    while (true) {
      const int value = best_.value().value();
      const int target = request_.at_least.value_or(request_.count ? std::max(value, 1) : value + 1);
      const proof::Question question = {request_.n, target, request_.seed, !request_.count};
      ProofResult result = {best_.value(), question};
      if (!request_.count && target <= value) return result;
      std::optional<proof::Ledger> saved = store_ ? load_ledger(*store_, question) : std::nullopt;
      proof::Ledger ledger = saved ? std::move(*saved) : proof::Ledger(question);
      estimate(ledger);
      if (request_.only_estimate) return result;

      ProofObserver observer = listener_;
      if (store_)
        observer.on_checkpoint = [&](const std::string& text) { save_ledger(*store_, question, text); };
      if (const auto found = run_proof(fleet(), ledger, observer)) {
        improve(certify_found(*found, question));
        continue;
      }
      return conclude(ledger);
    }
  }

 private:
  Fleet& fleet() { return engine_.parts().open(); }
  Backend& local_backend() { return *fleet().back().backend; }

  bool find_board() {
    const Board board = {Kind::kTorus, request_.n};
    for (const Certificate& given : request_.from) {
      if (given.board() == board) keep_better(best_, given);
    }
    if (!best_ && !request_.from.empty())
      throw InputError(fmt::format("--from holds {}, but the proof needs {}",
                                   board_name(request_.from[0].board()), board_name(board)));
    if (!request_.store.empty()) store_.emplace(request_.store, engine_.parts().warn);
    if (!best_ || request_.at_least || request_.count) {
      Listener listener;
      listener.stopped = listener_.stopped;
      for (const Result& result : engine_.search(
               {.sizes = {board.n}, .seed = request_.seed, .budget = {kRestartsBeforeProof}}, listener))
        keep_better(best_, result.best);
    }
    if (store_ && best_) {
      store_->offer(*best_);
      best_ = store_->load(board).value_or(*best_);
    }
    return best_.has_value();
  }

  void improve(const Certificate& found) {
    if (!keep_better(best_, found)) return;
    if (store_) store_->offer(found);
    listener_.on_better(found);
  }

  void estimate(const proof::Ledger& ledger) {
    if (ledger.is_finished()) return;
    const double per_pair = sample_pair_seconds(local_backend(), ledger.question(),
                                                request_.only_estimate.value_or(2), listener_.stopped);
    const double core_seconds = per_pair * static_cast<double>(ledger.pairs_left());
    const proof::Units& units = ledger.units();
    listener_.on_start({{ledger.question(), units.count(), units.pairs_before.back(), ledger.pairs_left(),
                         core_seconds / static_cast<double>(fleet().size())},
                        core_seconds,
                        fleet().size()});
  }

  ProofResult conclude(const proof::Ledger& ledger) {
    const proof::Question& question = ledger.question();
    const proof::Findings& total = ledger.total();
    for (const proof::Lines& lines : total.classes) {
      if (Certificate(proof::colouring_of(lines, question.n)).value() > best_.value().value())
        improve(certify_found(lines, question));
    }
    ProofResult result = {best_.value(), question, false, false, total};
    result.core_seconds = ledger.seconds;
    if (!ledger.is_finished()) return result;
    ledger.require_consistent();
    if (!find_own_orbit(local_backend(), result.best, question.seed, listener_.stopped)) return result;
    result.finished = true;
    result.classes = total.counts.fixings / proof::symmetry_count(ledger.units().ring);
    const proof::Record record = proof::record_of(ledger, result.best);
    // With every class at hand, the best of them is the best there is.
    result.proved = record.says_optimal() || (result.classes > 0 && result.classes == total.classes.size());
    if (store_) save_record(*store_, record);
    return result;
  }

  Engine& engine_;
  const ProofRequest& request_;
  const ProofListener& listener_;
  std::optional<Store> store_;
  std::optional<Certificate> best_;
};

}  // namespace

std::optional<ProofResult> prove(Engine& engine, const ProofRequest& request, const ProofListener& listener) {
  proof::require_provable(request.n);
  if (request.at_least && (*request.at_least < 1 || *request.at_least > request.n * request.n))
    throw InputError(
        fmt::format("--at-least must be from 1 to {}, the number of cells", request.n * request.n));
  return Prover(engine, request, listener).run();
}

std::optional<size_t> replay_proof(Engine& engine, const proof::Record& record, size_t ranges, uint64_t seed,
                                   const ProofObserver& observer) {
  const auto units = proof::Units::of(record.question.n);
  if (!std::ranges::equal(record.ranges, proof::ranges_of(*units), {}, &proof::Record::Entry::units))
    throw CheckError("its ranges are not those of the proof's units");
  proof::require_whole(*units, record.total());

  std::vector<size_t> chosen(record.ranges.size());
  std::iota(chosen.begin(), chosen.end(), 0);
  std::shuffle(chosen.begin(), chosen.end(), std::mt19937_64(seed));
  chosen.resize(std::min(ranges, chosen.size()));
  proof::Question question = record.question;
  question.first_only = record.total().colourings == 0;
  proof::Ledger ledger(question, chosen);
  Fleet& fleet = engine.parts().open();
  if (const auto found = run_proof(fleet, ledger, observer))
    throw CheckError(
        fmt::format("it is false: there is a board of value {}", certify_found(*found, question).value()));
  if (!ledger.is_finished() ||
      !find_own_orbit(*fleet.back().backend, record.best, question.seed, observer.stopped))
    return std::nullopt;
  for (const size_t i : chosen) {
    const auto& [range, counts] = record.ranges[i];
    if (ledger.range_counts()[i] != counts)
      throw CheckError(
          fmt::format("units {} to {} do not give the counts that it states", range.first, range.last - 1));
  }
  return chosen.size();
}

}  // namespace peaceable
