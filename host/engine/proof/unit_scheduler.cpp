#include "host/engine/proof/unit_scheduler.hpp"

#include <fmt/format.h>

#include <atomic>
#include <numeric>
#include <ranges>

#include "host/engine/proof/proof_tasks.hpp"
#include "host/engine/workers/awake_clock.hpp"
#include "host/engine/workers/pool.hpp"
#include "kernels/device/device.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/constructions/windows.hpp"
#include "peaceable/search/exact_family.hpp"
#include "proof/grid/unequal.hpp"

namespace peaceable {
namespace {

class UnitScheduler final : public Scheduler {
 public:
  UnitScheduler(proof::ProofState& state, const ProofObserver& observer)
      : state_(state), observer_(observer), done_at_start_(share_done()) {}

  std::unique_ptr<Assignment> assign(Worker& worker) override {
    return std::make_unique<UnitAssignment>(*this, worker);
  }

  bool is_finished() const override {
    return found_ ? state_.is_done_below(found_unit_) : state_.is_finished();
  }

  std::function<void()> report(bool checkpoint) override {
    const double done = share_done();
    state_.seconds_left = done == 1 ? 0 : (1 - done) / (done - done_at_start_) * clock_.seconds();
    const ProofProgress progress = {state_.question(), done, *state_.seconds_left};
    const std::string saved = checkpoint && observer_.on_checkpoint ? state_.save() : "";
    return [this, progress, saved, merit = state_.merit()] {
      if (!saved.empty()) observer_.on_checkpoint(saved, merit);
      observer_.on_progress(progress);
    };
  }

  const std::optional<Colouring>& found() const { return found_; }

 private:
  class UnitAssignment final : public Assignment {
   public:
    UnitAssignment(UnitScheduler& scheduler, Worker& worker)
        : scheduler_(scheduler),
          state_(scheduler.state_),
          prover_{worker, state_.question()},
          gpu_(worker.has_gpu() ? worker.device : "") {}

    bool take() override {
      const std::optional<proof::Piece> piece = state_.take(pairs_, scheduler_.found_unit_, gpu_);
      if (piece) piece_ = *piece;
      return piece.has_value();
    }

    bool run(const Cancelled& cancelled) override {
      try {
        answer_ =
            piece_.plants ? prover_.plant(piece_.units, cancelled) : prover_.decide(piece_.units, cancelled);
      } catch (const WrongDeviceError& error) {
        was_wrong_ = true;
        throw FaultError(fmt::format("{}, so all its units are to be done again", error.what()));
      }
      return answer_.has_value();
    }

    void complete() override {
      constexpr double kBatchSeconds = 0.3;
      const ProofAnswer& answer = answer_.value();
      answer.require_sound();
      state_.seconds += answer.seconds;
      if (piece_.plants) return state_.complete(piece_.units, answer.controls);
      const double growth = std::min(4.0, kBatchSeconds / std::max(answer.seconds, 1e-6));
      pairs_ = static_cast<uint64_t>(growth * static_cast<double>(state_.units().pairs_in(piece_.units)));
      std::optional<Colouring> found = answer.findings.first_found(prover_.question.board);
      if (!prover_.question.first_only || !found) return state_.complete(piece_.units, answer.findings);
      release();
      if (is_unwanted()) return;
      scheduler_.found_unit_ = piece_.units.first;
      scheduler_.found_ = std::move(found);
    }

    void release() override {
      state_.release(piece_);
      if (!was_wrong_) return;
      state_.reopen_ranges_of(gpu_);
      scheduler_.done_at_start_ = std::min(scheduler_.done_at_start_, scheduler_.share_done());
    }

    bool is_unwanted() const override { return scheduler_.found_unit_ < piece_.units.first; }

   private:
    UnitScheduler& scheduler_;
    proof::ProofState& state_;
    ProofWorker prover_;
    std::string gpu_;
    bool was_wrong_ = false;
    uint64_t pairs_ = 1;  // to take next
    proof::Piece piece_{};
    std::optional<ProofAnswer> answer_;
  };

  // The share that is done of the pairs that the proof is to decide, or if it only plants boards, of its
  // ranges.
  double share_done() const {
    const auto done = static_cast<double>(state_.total().counts.pairs);
    if (const double whole = done + static_cast<double>(state_.pairs_left()); whole > 0) return done / whole;
    const std::vector<proof::ProofState::RangeState>& ranges = state_.ranges();
    return static_cast<double>(std::ranges::count_if(ranges, &proof::ProofState::RangeState::planted)) /
           static_cast<double>(ranges.size());
  }

  proof::ProofState& state_;
  const ProofObserver& observer_;
  double done_at_start_;
  const AwakeClock clock_;
  std::optional<Colouring> found_;
  std::atomic<uint64_t> found_unit_ = UINT64_MAX;
};

// Asks one worker, and if it is a GPU that fails, the next. This process's own come last.
template <class Ask>
auto ask_nearest(Workers& workers, proof::ProofState& state, const Warn& warn, const Ask& ask) {
  for (Worker& worker : std::views::reverse(workers)) {
    if (worker.failed) continue;
    try {
      return ask(ProofWorker{worker, state.question()});
    } catch (const FaultError& error) {
      if (!worker.has_gpu()) throw;
      if (dynamic_cast<const WrongDeviceError*>(&error) != nullptr) state.reopen_ranges_of(worker.device);
      warn(retire(workers, worker, error));
    }
  }
  throw FaultError("no working device is left");
}

ProofAnswer sound(const std::optional<ProofAnswer>& answer) {
  if (!answer) throw proof::Stopped();
  answer->require_sound();
  return *answer;
}

struct Timing {
  double pair_seconds;
  proof::Counts counts;
  std::optional<double>
      factor{};  // by which the truth may differ, either way; nothing if the sample cannot tell
};

// Costs are skewed, so a sample tells little unless many of its members share the time. The factor is two,
// for what a thinned sample misses, widened by three standard errors.
std::optional<double> error_factor(const std::vector<double>& costs, double least_sharers) {
  const double sum = std::accumulate(costs.begin(), costs.end(), 0.0);
  const double squares = std::inner_product(costs.begin(), costs.end(), costs.begin(), 0.0);
  if (!(sum * sum >= least_sharers * squares) || sum == 0) return std::nullopt;
  return 2 *
         (1 + 3 * std::sqrt(std::max(0.0, squares / (sum * sum) - 1 / static_cast<double>(costs.size()))));
}

// Units are drawn evenly by their pairs, and thinned to the same size. The first is always finished. A GPU is
// only up to speed on a large piece, so its samples grow, and only the largest count.
Timing sample_units(const ProofWorker& prover, const proof::Units& units, double seconds,
                    const Cancelled& stopped) {
  constexpr double kGoldenRatio = 0.6180339887498949;
  const bool is_gpu = prover.worker.has_gpu();
  proof::Counts counts;
  uint64_t size = is_gpu ? units.pairs_per_gpu_sample : units.pairs_per_sample;
  uint64_t timed_size = size;
  double spent = 0;
  std::vector<double> costs;  // of a pair
  bool has_missed_one = false;
  // A fiftieth of a small proof is too few samples.
  const auto most_pairs = [&](int samples) { return units.pairs() / (samples < 32 && !is_gpu ? 10 : 50); };
  for (int samples = 0; counts.pairs <= most_pairs(samples) && spent < seconds; ++samples) {
    const double place = std::fmod(0.5 + kGoldenRatio * samples, 1.0) * static_cast<double>(units.pairs());
    const uint64_t unit = units.end_after(0, static_cast<uint64_t>(place) + 1) - 1;
    const uint64_t typical = std::min(unit + units.units_per_gpu_sample, units.count());
    const Range range = {unit, is_gpu ? std::max(typical, units.end_after(unit, size)) : unit + 1};
    const size_t stride = (units.pairs_in(range) / size + (is_gpu ? 0 : 1)) | 1U;
    const Stopwatch clock;
    const auto is_late = [&] { return !is_gpu && samples > 0 && spent + clock.seconds() > 2 * seconds; };
    const std::optional<ProofAnswer> answer =
        prover.sample(range, stride, [&] { return stopped() || is_late(); });
    has_missed_one = !answer && is_late();
    if (has_missed_one) break;
    const proof::Counts found = sound(answer).findings.counts;
    spent += samples > 0 ? clock.seconds() : answer->seconds;  // the first has the set-up
    if (std::exchange(timed_size, size) != size) costs.clear();
    costs.push_back(answer->seconds / static_cast<double>(std::max<uint64_t>(found.pairs, 1)));
    counts.add(found);
    counts.pairs += found.pairs == 0 ? 1 : 0;
    if (is_gpu && answer->seconds < seconds / 8) size = std::min(4 * size, units.pairs());
  }
  // A GPU's sample is hundreds of units. Against a fixed army, a few pairs that no sample meets take most of
  // the time.
  const bool can_tell = !has_missed_one && !prover.question.against;
  return {std::accumulate(costs.begin(), costs.end(), 0.0) / static_cast<double>(costs.size()), counts,
          can_tell ? error_factor(costs, is_gpu ? 3 : 10) : std::nullopt};
}

}  // namespace

std::optional<Colouring> run_units(Workers& workers, proof::ProofState& state,
                                   const ProofObserver& observer) {
  UnitScheduler scheduler(state, observer);
  run_pool(workers, scheduler, observer.stopped, observer.warn);
  return scheduler.found();
}

void require_found(Workers& workers, proof::ProofState& state, const Certificate& board,
                   const ProofObserver& observer) {
  ask_nearest(workers, state, observer.warn,
              [&](const ProofWorker& prover) { return sound(prover.find(board, observer.stopped)); });
}

ProofEstimate estimate_work(Workers& workers, proof::ProofState& state, double seconds,
                            const ProofObserver& observer) {
  const proof::Units& units = state.units();
  const Timing timing = state.pairs_left() == 0
                            ? Timing{}
                            : ask_nearest(workers, state, observer.warn, [&](const ProofWorker& prover) {
                                return sample_units(prover, units, seconds, observer.stopped);
                              });
  const size_t devices = count_devices(workers);
  const auto left = static_cast<double>(state.pairs_left());
  const auto pairs = static_cast<double>(units.pairs());
  const double core_seconds = left * timing.pair_seconds;
  return {{state.question(), 1 - left / pairs, core_seconds / static_cast<double>(devices)},
          units.pairs(),
          units.count(),
          static_cast<double>(state.pairs_borrowed()) / pairs,
          core_seconds,
          devices,
          backend_name(workers),
          proof::named_counts(timing.counts, units.board),
          timing.factor};
}

Certificate certify_found(const Colouring& colouring, const proof::Question& question) {
  const Certificate found(colouring);
  if (found.board() != question.board || question.value_of(found) < question.target)
    throw CheckError("the proof found a board that does not check");
  if (question.board.is_general())
    return Certificate(filled(colouring),
                       json_text({{"method", "fill"}, {"how", "exhaustive search"}, {"from", colouring}}));
  if (question.against)
    return proof::on_grid::anneal_against(question.board, *question.against, {found}, 0, question.seed,
                                          never);
  return Certificate(
      polish_exactly(found.colouring()),
      json_text({{"method", "exact"}, {"how", "exhaustive search"}, {"from", found.colouring()}}));
}

}  // namespace peaceable
