#include "host/comparison.hpp"

#include <fmt/core.h>

#include "peaceable/errors.hpp"
#include "peaceable/json.hpp"
#include "peaceable/reference.hpp"

namespace peaceable {
namespace {

// The restarts straddle a noise group, and need all 64 bits, as does the seed.
Trial trial(Board board, Method method, int steps, uint64_t restarts) {
  constexpr uint64_t kFirst = (uint64_t{1} << 41U) - 1;
  Job job = make_job(board, method, 0x1234567890abcdefULL + board.n);
  job.schedule.explore.passes = steps / 2;
  job.schedule.settle.passes = steps - steps / 2;
  job.step_limit = steps;
  return {method_name(method) + " on " + board_name(board), job, {kFirst, kFirst + restarts}};
}

Trial symmetric(Board board, int multiplier) {
  Trial result = trial(board, Method::kAnneal, 6, 3);
  result.job.multiplier = multiplier;
  result.name += fmt::format(" with multiplier {}", multiplier);
  return result;
}

Trial from_starts(Board board, Method method) {
  Trial result = trial(board, method, 6, 4);
  for (uint64_t restart = 0; restart < 3; ++restart) {
    result.job.starts.push_back(
        run_reference(trial(board, Method::kAnneal, 2, 1).job, {restart, restart + 1}).value().best);
  }
  result.name += " from given boards";
  return result;
}

}  // namespace

std::vector<Trial> quick_trials() {
  return {trial({Kind::kTorus, 37}, Method::kAnneal, 6, 3),
          trial({Kind::kStripes, 65}, Method::kAnneal, 2, 2), trial({Kind::kGrid, 11}, Method::kSwap, 20, 3),
          trial({Kind::kTorus, 34}, Method::kSwap, 4, 2)};
}

std::vector<Trial> boundary_trials() {
  std::vector<Trial> trials;
  for (const Kind kind : {Kind::kTorus, Kind::kGrid, Kind::kStripes}) {
    for (const int n : {1,  2,  3,  4,  7,   8,   9,   15,  16,  17,  31,  32,  33,  63,   64,
                        65, 95, 96, 97, 127, 128, 129, 255, 256, 257, 511, 512, 513, 1023, 1024}) {
      if (n <= kMaxSwapSide || kind != Kind::kStripes)
        trials.push_back(trial({kind, n}, Method::kAnneal, n < 100 ? 10 : 2, n < 100 ? 4 : 2));
      if (n <= kMaxSwapSide && kind != Kind::kStripes)
        trials.push_back(trial({kind, n}, Method::kSwap, n < 20 ? 500 : n < 100 ? 8 : 2, n < 20 ? 4 : 2));
    }
    trials.push_back(symmetric({kind, 33}, -1));
    trials.push_back(from_starts({kind, 35}, Method::kAnneal));
  }
  trials.push_back(symmetric({Kind::kTorus, 73}, 8));
  trials.push_back(symmetric({Kind::kTorus, 259}, 100));
  trials.push_back(from_starts({Kind::kTorus, 20}, Method::kSwap));
  // Enough blocks for the reductions to have several of their own.
  trials.push_back(trial({Kind::kTorus, 6}, Method::kAnneal, 1, 3000));
  return trials;
}

std::optional<std::string> difference(const Tally& got, const Tally& expected) {
  if (got == expected) return std::nullopt;
  return fmt::format("signature {} and best value {}, against the reference's {} and {}",
                     signature_text(got.signature), got.best_value, signature_text(expected.signature),
                     expected.best_value);
}

void require_sound(Backend& backend) {
  for (const auto& [name, job, range] : quick_trials()) {
    if (const auto fault =
            difference(backend.run(job, range, never).value(), run_reference(job, range).value())) {
      throw FaultError(
          fmt::format("refused, as its results differ from the reference: {} gave {}", name, *fault));
    }
  }
}

}  // namespace peaceable
