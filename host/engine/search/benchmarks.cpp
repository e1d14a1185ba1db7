#include "host/engine/search/benchmarks.hpp"

#include <fmt/format.h>

#include "host/engine/search/restart_scheduler.hpp"
#include "host/engine/workers/backend_choices.hpp"
#include "host/engine/workers/known_answers.hpp"
#include "host/engine/workers/stopwatch.hpp"
#include "kernels/search/cpu/cpu_backend.hpp"
#include "peaceable/publish/known.hpp"
#include "peaceable/search/reference.hpp"

namespace peaceable {
namespace {

constexpr uint64_t kLeastReferenceRestarts = 32;
constexpr uint64_t kLeastComparedRestarts = 256;

struct BenchStopped : std::exception {};

struct TimedBackend {
  std::string label;
  std::string hardware;
  Workers workers;

  std::string backend() const { return backend_name(workers); }
};

struct TimedRun {
  Tally tally;
  double seconds = 0;

  double speed() const { return static_cast<double>(tally.line_scores) / seconds; }
};

// `cpu` on one thread and on all, and then the rest, but for the reference.
std::vector<TimedBackend> backends_to_time(const WorkerOptions& options, const Warn& warn) {
  std::vector<TimedBackend> entries;
  const auto add = [&](const BackendChoice& choice, const std::string& suffix, int count) {
    TimedBackend entry = {choice.label + suffix, choice.hardware, {}};
    try {
      for (int i = 0; i < count; ++i) entry.workers.push_back({choice.open(), choice.label});
      entries.push_back(std::move(entry));
    } catch (const FaultError& error) {
      warn(fmt::format("no {}: {}", choice.label, error.what()));
    }
  };
  WorkerOptions baseline = options;
  baseline.backend = "cpu";
  const BackendChoice cpu = list_choices(baseline).at(0);
  const int threads = options.threads > 0 ? options.threads : usable_cores();
  add(cpu, ", 1 thread", 1);
  if (threads > 1) add(cpu, fmt::format(", {} threads", threads), threads);
  for (const BackendChoice& choice : list_choices(options)) {
    if (!choice.open) {
      warn(fmt::format("no {}: {}", choice.label, choice.hardware));
    } else if (choice.backend.starts_with("cuda")) {
      add(choice, "", choice.workers);
    }
  }
  return entries;
}

// Restarts of so many steps or passes. Those of swap search start from boards all along a whole restart, so
// that they are a fair sample of its steps.
Job shortened(Job job, int steps) {
  if (job.method == Method::kAnneal) {
    job.schedule.explore.passes = steps / 2;
    job.schedule.settle.passes = steps - steps / 2;
    return job;
  }
  if (job.board.is_general()) {
    job.step_limit = steps;
    return job;
  }
  const Trace trace = make_trace(swap_start(job, 0), swap_path(job, 0).lines);
  for (size_t swaps = 0; swaps <= trace.steps.size(); ++swaps)
    job.starts.push_back(trace.board_after(swaps).colouring());
  job.step_limit = steps;
  return job;
}

class Bench {
 public:
  Bench(const BenchRequest& request, const Hardware& hardware, const BenchListener& listener)
      : request_(request), listener_(listener), entries_(backends_to_time({hardware}, listener.warn)) {}

  Benchmark measure(const SearchSpec& spec) {
    spec_ = spec;
    Benchmark result = {
        spec.job(),
        request_.target.value_or(
            best_known(spec.board)
                .value_or(Known{spec.board.cells() / (3 * spec.board.armies * spec.board.armies), ""})
                .value)};
    // One thread works in order, so a timed run covers restarts 0 and up, which the others then repeat.
    Tally common = run(entries_[0], {.seconds = request_.seconds / 8}).tally;
    if (common.restarts < kLeastComparedRestarts)
      common = run(entries_[0], {.restarts = kLeastComparedRestarts}).tally;
    result.compared_restarts = common.restarts;
    result.signature = common.signature;
    for_each_working([&](TimedBackend& entry) {
      if (entry.backend() != "cuda-sim") require_agreement(entry, result.job, common);
    });
    result.line_scores_per_restart = mean_line_scores(common);
    if (suits_reference(result.job)) {
      measure_reference(result);
    } else {
      const Tally few = run(entries_[0], {.restarts = 2}).tally;
      for_each_working([&](TimedBackend& entry) { require_agreement(entry, result.job, few); });
    }

    TimedRun fastest;
    std::string fastest_label;
    for_each_working([&](TimedBackend& entry) {
      const TimedRun timing = run(entry, {.seconds = request_.seconds});
      result.speeds.push_back({entry.backend(), entry.label, entry.hardware, timing.speed()});
      if (fastest_label.empty() || timing.speed() > fastest.speed())
        std::tie(fastest, fastest_label) = std::pair(timing, entry.label);
    });
    if (request_.restarts)
      fastest = run(*std::ranges::find(entries_, fastest_label, &TimedBackend::label),
                    {.restarts = *request_.restarts});
    result.chance = {fastest.tally.reaching(result.target), fastest.tally.restarts};
    result.line_scores_per_restart = mean_line_scores(fastest.tally);
    return result;
  }

 private:
  static double mean_line_scores(const Tally& tally) {
    return static_cast<double>(tally.line_scores) / static_cast<double>(tally.restarts);
  }

  void announce(const std::string& label) const {
    listener_.on_task(
        fmt::format("{} on {}: {}", strategy_name(spec_.strategy), board_name(spec_.board), label));
  }

  static Tally unless_stopped(std::optional<Tally> tally) {
    return tally ? std::move(*tally) : throw BenchStopped();
  }

  TimedRun run(TimedBackend& entry, const Budget& budget) const {
    announce(entry.label);
    SearchState state(spec_);
    Observer observer;
    observer.warn = listener_.warn;
    observer.stopped = listener_.stopped;
    if (!run_search(entry.workers, state, budget, observer)) throw BenchStopped();
    return {state.total(), state.seconds};
  }

  // A GPU has several kernels for a job, and runs each that a timing may use.
  void require_agreement(TimedBackend& entry, const Job& job, const Tally& expected) const {
    announce(entry.label);
    const Worker& worker = entry.workers[0];
    for (const Layout layout : {Layout::kBlock, Layout::kLane}) {
      const Tally tally =
          entry.workers.size() > 1 && !worker.has_gpu() && job == spec_.job()
              ? run(entry, {.restarts = expected.restarts}).tally
              : unless_stopped(worker.backend->run(job, {0, expected.restarts}, listener_.stopped, layout));
      if (const auto fault = difference(tally, expected))
        throw CheckError(fmt::format("{} gave {}, so nothing is timed", entry.label, *fault));
      if (!worker.has_gpu()) return;
    }
  }

  // Runs on until it has had so many restarts in all, and so much time.
  void run_reference_until(const Job& job, uint64_t restarts, double seconds, TimedRun& timing) const {
    while (timing.tally.restarts < restarts || timing.seconds < seconds) {
      const Stopwatch one;
      const uint64_t next = timing.tally.restarts;
      timing.tally.add(unless_stopped(run_reference(job, {next, next + 1}, listener_.stopped)));
      timing.seconds += one.seconds();
    }
  }

  // If enough whole restarts would take it too long, they are cut short.
  void measure_reference(Benchmark& result) {
    announce("reference");
    TimedRun one_step;
    run_reference_until(shortened(result.job, 1), 1, 0, one_step);
    const double affordable = request_.seconds / (one_step.seconds * kLeastReferenceRestarts);
    if (affordable < result.steps_per_restart())
      result.reference_steps = std::max(1, static_cast<int>(affordable));
    const Job job = result.reference_steps == 0 ? result.job : shortened(result.job, result.reference_steps);
    TimedRun timing;
    run_reference_until(job, kLeastReferenceRestarts, request_.seconds / 8, timing);
    result.reference_restarts = timing.tally.restarts;
    for_each_working([&](TimedBackend& entry) { require_agreement(entry, job, timing.tally); });
    announce("reference");
    run_reference_until(job, 0, request_.seconds, timing);
    result.speeds.push_back({"reference", "reference", cpu_model(), timing.speed()});
  }

  // Does a step for each back end in turn. A GPU that fails in it is left out from then on.
  void for_each_working(const std::function<void(TimedBackend&)>& step) {
    for (auto entry = entries_.begin(); entry != entries_.end();) {
      try {
        step(*entry);
        ++entry;
      } catch (const FaultError& error) {
        if (!entry->workers[0].has_gpu()) throw;
        listener_.warn(fmt::format("going on without {}: {}", entry->label, error.what()));
        entry = entries_.erase(entry);
      }
    }
  }

  const BenchRequest& request_;
  const BenchListener& listener_;
  std::vector<TimedBackend> entries_;
  SearchSpec spec_;
};

std::vector<SearchSpec> specs_of(const BenchRequest& request) {
  std::vector<Strategy> strategies = request.strategies;
  if (strategies.empty() && request.swap == SwapOptions()) strategies.push_back(Strategy::kAnneal);
  if (request.strategies.empty() && (strategies.empty() || !request.kind.is_pattern()))
    strategies.push_back(Strategy::kSwap);
  if (std::ranges::count(strategies, Strategy::kAuto) > 0)
    throw InputError("bench times anneal or swap: the restarts of auto are not independent");
  if (request.sizes.empty()) throw InputError("the request names no size");
  if (request.restarts == 0 || !(request.seconds > 0))
    throw InputError("a benchmark needs more than 0 restarts and more than 0 seconds");
  const bool swaps = std::ranges::count(strategies, Strategy::kSwap) > 0;
  std::vector<SearchSpec> specs;
  for (const BoardSize n : request.sizes) {
    if (Board(request.kind, n).is_square() != Board(request.kind, request.sizes[0]).is_square())
      throw InputError("a benchmark takes squares or rectangles, but not both");
    for (const Strategy strategy : strategies) {
      const bool takes_options = strategy == Strategy::kSwap || !swaps;
      require_searchable({request.kind, n}, method_of(strategy));
      specs.push_back(
          {{request.kind, n}, strategy, request.seed, {}, takes_options ? request.swap : SwapOptions()});
      require_runnable(specs.back().job());
    }
  }
  return specs;
}

}  // namespace

std::vector<Benchmark> run_benchmarks(const BenchRequest& request, const Hardware& hardware,
                                      const BenchListener& listener) {
  const std::vector<SearchSpec> specs = specs_of(request);
  Bench bench(request, hardware, listener);
  std::vector<Benchmark> results;
  try {
    for (const SearchSpec& spec : specs) listener.on_result(results.emplace_back(bench.measure(spec)));
  } catch (const BenchStopped&) {
    listener.on_task("");
  }
  return results;
}

}  // namespace peaceable
