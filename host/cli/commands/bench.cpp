#include <fmt/format.h>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/kernel_counts.hpp"
#include "host/engine/search/restart_scheduler.hpp"
#include "host/engine/workers/backend_choices.hpp"
#include "host/engine/workers/known_answers.hpp"
#include "peaceable/constructions/constructions.hpp"
#include "peaceable/publish/published.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

struct BenchOptions : ProblemOptions {
  int n = 0;
  std::optional<double> seconds;
  bool kernel_counts = false;
};

struct TimedBackend {
  std::string label;
  std::string hardware;
  Workers workers;
};

struct Timing {
  Tally tally;
  double seconds;

  double per_second(uint64_t count) const { return static_cast<double>(count) / seconds; }
  double rate() const { return per_second(tally.restarts); }
};

// The reference first, then `cpu` on one thread and on all, and then the rest.
std::vector<TimedBackend> backends_to_time(const WorkerOptions& options) {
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
  baseline.backend = "reference";
  add(list_choices(baseline).at(0), "", 1);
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

Timing run(TimedBackend& entry, const SearchSpec& spec, const Budget& budget) {
  show_progress(
      fmt::format("{} on {}: {}", strategy_name(spec.strategy), board_name(spec.board), entry.label));
  SearchState state(spec);
  Observer observer;
  observer.warn = warn;
  run_search(entry.workers, state, budget, observer);
  return {state.total(), state.seconds};
}

// A GPU would give so few restarts to the block kernel and a timed run to the lane kernel, so it runs both.
void require_agreement(TimedBackend& entry, const SearchSpec& spec, const Tally& expected) {
  std::vector<Tally> tallies;
  if (Worker& worker = entry.workers[0]; worker.has_gpu()) {
    const Job job = SearchState(spec).next(1).value().play->job;
    for (const Layout layout : {Layout::kBlock, Layout::kLane}) {
      if (layout == Layout::kBlock || job.method == Method::kAnneal)
        tallies.push_back(worker.backend->run(job, {0, expected.restarts}, never, layout).value());
    }
  } else {
    tallies.push_back(run(entry, spec, {.restarts = expected.restarts}).tally);
  }
  for (const Tally& tally : tallies) {
    if (const auto fault = difference(tally, expected))
      throw CheckError(fmt::format("{} gave {}, so nothing is timed", entry.label, *fault));
  }
}

// Does a step for each back end in turn. A GPU that fails in it is left out from then on.
void for_each_working(std::vector<TimedBackend>& entries, const std::function<void(TimedBackend&)>& step) {
  for (auto entry = entries.begin(); entry != entries.end();) {
    try {
      step(*entry);
      ++entry;
    } catch (const FaultError& error) {
      if (!entry->workers[0].has_gpu()) throw;
      warn(fmt::format("going on without {}: {}", entry->label, error.what()));
      entry = entries.erase(entry);
    }
  }
}

int default_target(Board board) {
  if (const auto known = published(board)) return known->value;
  const auto construction = best_construction(board);
  return construction ? construction->value() : board.cells() / 12;
}

Json bench_one(std::vector<TimedBackend>& entries, const SearchSpec& spec, double seconds, int target,
               std::string& text) {
  // One thread works in order, so a timed run covers restarts 0 and up, which the others then repeat.
  const Tally common = run(entries[0], spec, {.seconds = seconds / 8}).tally;
  const Tally longer = run(entries[1], spec, {.seconds = seconds / 8}).tally;
  for_each_working(entries, [&](TimedBackend& entry) {
    const std::string backend = backend_name(entry.workers);
    if (backend == "reference") return;
    require_agreement(entry, spec, common);
    if (backend != "cuda-sim") require_agreement(entry, spec, longer);
  });
  std::vector<Timing> timings;
  size_t all_cores = 1;
  for_each_working(entries, [&](TimedBackend& entry) {
    timings.push_back(run(entry, spec, {.seconds = seconds}));
    if (backend_name(entry.workers) == "cpu") all_cores = timings.size() - 1;
  });

  text += fmt::format("\n{} on {}: all agree on {} restarts, signature {}\n", strategy_name(spec.strategy),
                      board_name(spec.board), common.restarts, signature_text(common.signature));
  text += fmt::format("{:<24}{:>11}{:>15}{:>15}{:>13}{:>17}\n", "back end", "restarts/s", "line scores/s",
                      fmt::format("time to {}", target), "x reference", "x cpu, all cores");
  Json rows = Json::array();
  for (size_t i = 0; i < entries.size(); ++i) {
    const Timing& timing = timings[i];
    const double hits = timing.per_second(timing.tally.reaching(target));
    const double scores = timing.per_second(timing.tally.line_scores);
    // Restarts of swap differ in length, so the ratios are of line scores.
    const auto ratio_to = [&](const Timing& other) {
      return scores / other.per_second(other.tally.line_scores);
    };
    rows.push_back({{"backend", backend_name(entries[i].workers)},
                    {"name", entries[i].label},
                    {"hardware", entries[i].hardware},
                    {"restarts_per_second", timing.rate()},
                    {"line_scores_per_second", scores},
                    {"seconds_to_target", hits > 0 ? Json(1 / hits) : Json()},
                    {"ratio_to_reference", ratio_to(timings[0])},
                    {"ratio_to_cpu", ratio_to(timings[all_cores])}});
    text += fmt::format("{:<24}{:>11}{:>15}{:>15}{:>13.2f}{:>17.4f}\n", entries[i].label,
                        format_rate(timing.rate()), format_rate(scores),
                        hits > 0 ? format_duration(1 / hits) : "not reached", ratio_to(timings[0]),
                        ratio_to(timings[all_cores]));
  }
  return {{"board", kind_name(spec.board.kind())},
          {"n", spec.board.side()},
          {"strategy", strategy_name(spec.strategy)},
          {"target", target},
          {"compared_restarts", common.restarts},
          {"signature", signature_text(common.signature)},
          {"backends", rows}};
}

int run_bench(const BenchOptions& options) {
  const Board board = {options.board.value_or(Surface::kTorus), options.n == 0 ? 63 : options.n};
  std::vector<Strategy> strategies = {options.strategy.value_or(Strategy::kAnneal)};
  if (strategies[0] == Strategy::kAuto) throw InputError("bench times anneal or swap");
  if (options.kernel_counts)
    return print_kernel_counts(options,
                               options.n == 0 ? std::vector{31, 63, 127, 255} : std::vector{options.n});
  // The reference's swap search takes minutes on large boards.
  if (!options.strategy && !board.is_pattern() && board.side() <= 64) strategies.push_back(Strategy::kSwap);
  require_searchable(board, method_of(strategies[0]));

  std::vector<TimedBackend> entries = backends_to_time({options.hardware});
  std::string text = "CPU: " + entries[1].hardware + "\n";
  for (const TimedBackend& entry : entries) {
    if (backend_name(entry.workers) == "cuda") text += entry.label + ": " + entry.hardware + "\n";
  }
  Json results = Json::array();
  for (const Strategy strategy : strategies) {
    results.push_back(bench_one(entries, {board, strategy, options.seed, {}}, options.seconds.value_or(2),
                                options.target.value_or(default_target(board)), text));
  }
  print(options.json ? json_text({{"cpu", entries[1].hardware}, {"benchmarks", results}}, 1) + "\n" : text);
  return kDone;
}

}  // namespace

Command bench_command() {
  Command command("bench", "Compare the back ends' results, then their speed", {"63"});
  BenchOptions& options = command.runs(run_bench);
  command.number("N", options.n, 1, kMaxAnnealSide, "The side of the board (63)");
  declare_problem(command, options, "anneal|swap");
  command.time(options.seconds, "Time per measurement (2s)");
  command.flag("--kernel-counts", options.kernel_counts,
               "Instead count barriers, warp calls and bank conflicts on cuda-sim");
  return command;
}

}  // namespace peaceable
