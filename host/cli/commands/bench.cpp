#include <fmt/format.h>

#include <cmath>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/cli/kernel_counts.hpp"
#include "host/engine/search/benchmarks.hpp"
#include "host/engine/store/result_files.hpp"
#include "host/engine/workers/signals.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

struct BenchOptions : ProblemOptions {
  std::vector<BoardSize> sizes;
  Parities parities;
  std::vector<Strategy> strategies;
  std::optional<double> seconds;
  std::string csv;
  std::string plot;
  bool kernel_counts = false;
};

std::string agreement_text(const Benchmark& benchmark) {
  const int steps = benchmark.reference_steps;
  const std::string length = benchmark.job.method == Method::kSwap
                                 ? counted(steps, "step")
                                 : fmt::format("{} pass{}", steps, steps == 1 ? "" : "es");
  const std::string whole =
      fmt::format("the fast back ends agree on {}, signature {}\n",
                  counted(benchmark.compared_restarts, "restart"), signature_text(benchmark.signature));
  if (benchmark.reference_restarts == 0) return whole + "the reference is left out, as it would take hours\n";
  return whole + fmt::format("all agree with the reference on {}{}\n",
                             counted(benchmark.reference_restarts, "restart"),
                             steps == 0 ? "" : ", cut to " + length);
}

std::string benchmark_text(const Benchmark& benchmark) {
  const Chance& chance = benchmark.chance;
  std::string text = fmt::format("\n{} on {}\n{}", benchmark.strategy(), board_name(benchmark.job.board),
                                 agreement_text(benchmark));
  text +=
      fmt::format("{} of {} reached {}", chance.hits, counted(chance.restarts, "restart"), benchmark.target);
  if (benchmark.job.method == Method::kSwap)
    text += fmt::format("; a restart took {:.1f} steps", benchmark.steps_per_restart());
  text += fmt::format("\nchance {:.3g}, from {:.3g} to {:.3g} with 95% confidence\n", chance.estimate(),
                      chance.low(), chance.high());
  const auto row = [&](auto... cells) {
    text += fmt::format("{:<24}{:>10}{:>10}{:>13}{:>9}{:>14}\n", cells...);
  };
  row("back end", "restarts/s", "scores/s", "x reference", "x cpu", "99% sure in");
  for (const BackendSpeed& speed : benchmark.speeds) {
    const auto ratio = [&](const char* backend) {
      const std::optional<double> x = benchmark.ratio(speed, backend);
      return !x ? "" : *x < 100 ? fmt::format("{:.2g}", *x) : fmt::format("{:.0f}", *x);
    };
    const double seconds =
        benchmark.seconds_for_certainty(speed, chance.hits > 0 ? chance.estimate() : chance.high());
    row(speed.name, format_rate(benchmark.restarts_per_second(speed)),
        format_rate(speed.line_scores_per_second), ratio("reference"), ratio("cpu"),
        (chance.hits > 0 ? "" : "> ") + format_duration(seconds));
  }
  return text;
}

// The machine's description stands before the first result.
std::string hardware_text(const Benchmark& benchmark) {
  std::string text =
      "CPU: " + std::ranges::find(benchmark.speeds, "cpu", &BackendSpeed::backend)->hardware + "\n";
  for (const BackendSpeed& speed : benchmark.speeds) {
    if (speed.backend == "cuda") text += speed.name + ": " + speed.hardware + "\n";
  }
  return text;
}

int run_bench(const BenchOptions& options) {
  const std::vector<BoardSize> usual =
      options.kernel_counts ? std::vector<BoardSize>{31, 63, 127, 255} : std::vector<BoardSize>{63};
  const std::vector<BoardSize> sizes = options.parities.admitted(
      options.board.sizes(options.sizes.empty() && !options.board.lines ? usual : options.sizes));
  if (options.kernel_counts) {
    if (options.strategies.size() > 1 || options.strategies == std::vector{Strategy::kAuto})
      throw InputError("--kernel-counts takes one strategy: anneal or swap");
    return print_kernel_counts(
        options, options.strategies.empty() ? Method::kAnneal : method_of(options.strategies[0]), sizes);
  }
  const BenchFiles files = {options.csv, options.plot};
  files.require_names();

  catch_stop_signals();
  std::vector<Benchmark> results;
  BenchListener listener = {[] { return stop_signal() != 0; }, warn, show_progress};
  // The files follow the results, so that a run that fails later loses none.
  listener.on_result = [&](const Benchmark& benchmark) {
    show_progress("");
    if (!options.json) print((results.empty() ? hardware_text(benchmark) : "") + benchmark_text(benchmark));
    results.push_back(benchmark);
    files.write(results);
  };
  run_benchmarks({sizes, options.board.kind(), options.strategies, options.swap(), options.seed,
                  options.seconds.value_or(BenchRequest().seconds), options.restarts, options.target},
                 options.hardware, listener);
  if (options.json && !results.empty()) {
    Json json = {{"cpu", std::ranges::find(results[0].speeds, "cpu", &BackendSpeed::backend)->hardware}};
    for (const Benchmark& benchmark : results) json["benchmarks"].push_back(benchmark_json(benchmark));
    print(json_text(json, 1) + "\n");
  }
  return unless_stopped(kDone);
}

}  // namespace

Command bench_command() {
  Command command("bench", "Compare the back ends, and measure their speed and the chance of a record",
                  {"63", "16,32,64 --board grid --restarts 1e5 --csv b.csv --plot b.svg"});
  BenchOptions& options = command.runs(run_bench);
  command.sizes("SIZES", options.sizes, kMaxSearchSide).help += " (63)";
  command.parsed("--strategy", "LIST", "anneal, swap, or both with a comma between (both)",
                 [&options](const std::string& text) { options.strategies = parse_strategies(text); });
  declare_problem(command, options, "The value to reach (the best known)",
                  "Restarts to find the chance from (as many as the fastest timing has)");
  command.time(options.seconds, "Time per measurement (2s)");
  command.parities(options.parities);
  command.text("--csv", "FILE", options.csv, "Also write a row for each size, strategy and back end");
  command.text("--plot", "FILE", options.plot,
               "Also plot the chance and the time against n: .svg, .png or .tex");
  command.flag("--kernel-counts", options.kernel_counts,
               "Instead count barriers, warp calls and bank conflicts on cuda-sim");
  return command;
}

}  // namespace peaceable
