// What `bench` measures (docs/performance.md), as JSON, CSV and plots.
#pragma once

#include <optional>

#include "peaceable/board/json.hpp"
#include "peaceable/publish/figure.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable {

// So many of so many independent restarts reached a target.
struct Chance {
  uint64_t hits = 0;
  uint64_t restarts = 0;

  double estimate() const { return static_cast<double>(hits) / static_cast<double>(restarts); }
  // Wilson's interval, with 95% confidence.
  double low() const;
  double high() const;
};

// How many restarts of this chance it takes to have a hit with 99% certainty. It is infinite for a chance of
// 0.
double restarts_for_certainty(double chance);

struct BackendSpeed {
  std::string backend;
  std::string name;
  std::string hardware;
  double line_scores_per_second;
};

struct Benchmark {
  Job job;
  int target = 0;
  Chance chance{};
  double line_scores_per_restart = 0;
  // All back ends but the reference and the simulator agreed on so many whole restarts.
  uint64_t compared_restarts = 0;
  uint64_t signature = 0;
  // All agreed with the reference on so many. They were cut to `reference_steps`, unless that is 0.
  uint64_t reference_restarts = 0;
  int reference_steps = 0;
  std::vector<BackendSpeed> speeds{};

  double steps_per_restart() const {  // or passes
    return job.board.is_general() ? general_steps(job) : line_scores_per_restart / job.board.all_lines();
  }
  double restarts_per_second(const BackendSpeed& speed) const {
    return speed.line_scores_per_second / line_scores_per_restart;
  }
  // Over the last of that back end, which for `cpu` has all the cores. Nothing if it was not timed.
  std::optional<double> ratio(const BackendSpeed& speed, std::string_view backend) const;
  // To reach the target with 99% certainty, if a restart has this chance.
  double seconds_for_certainty(const BackendSpeed& speed, double of_restart) const {
    return restarts_for_certainty(of_restart) / restarts_per_second(speed);
  }
  std::string strategy() const;  // "swap", or "swap as printed from 12 queens"
};

Json benchmark_json(const Benchmark& benchmark);
// A row for each benchmark and back end.
std::string benchmarks_csv(const std::vector<Benchmark>& benchmarks);
// The chance, and the fastest back end's time, against n.
std::vector<Figure> benchmark_plots(const std::vector<Benchmark>& benchmarks);

}  // namespace peaceable
