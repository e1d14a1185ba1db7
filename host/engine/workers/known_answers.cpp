#include "host/engine/workers/known_answers.hpp"

#include <fmt/format.h>

#include "kernels/search/gpu/lane_plan.hpp"
#include "peaceable/board/given_lines.hpp"
#include "peaceable/errors.hpp"
#include "peaceable/search/json.hpp"
#include "peaceable/search/reference.hpp"

namespace peaceable {
namespace {

// The restarts straddle a noise group, and need all 64 bits, as does the seed.
Trial trial(Board board, Method method, int steps, uint64_t restarts) {
  constexpr uint64_t kFirst = (uint64_t{1} << 41U) - 1;
  Job job = make_job(board, method, 0x1234567890abcdefULL + board.columns);
  job.schedule.explore.passes = steps / 2;
  job.schedule.settle.passes = steps - steps / 2;
  job.step_limit = steps;
  return {method_name(method) + " on " + board_name(board), job, {kFirst, kFirst + restarts}};
}

Trial symmetric(Trial result, int multiplier) {
  result.job.multiplier = multiplier;
  result.name += fmt::format(" with multiplier {}", multiplier);
  return result;
}

Trial from_starts(Trial result) {
  const Job search = trial(result.job.board, Method::kAnneal, 1, 1).job;
  for (uint64_t restart = 0; restart < 3; ++restart)
    result.job.starts.push_back(run_reference(search, {restart, restart + 1}).value().best);
  result.name += " from given boards";
  return result;
}

Trial printed(Trial result, int start_queens) {
  result.job.swap = {SwapRule::kPrinted, start_queens};
  result.name += fmt::format(" as printed, from {} queens", start_queens);
  return result;
}

Trial in_lanes(Trial trial) {
  trial.layout = Layout::kLane;
  trial.name += trial.job.method == Method::kSwap ? ", a restart to a warp" : ", a restart to a thread";
  return trial;
}

Trial in_halves(Trial trial) {
  trial.layout = trial.layout == Layout::kLane ? Layout::kLaneInHalves : Layout::kBlockInHalves;
  trial.name += ", in two launches";
  return trial;
}

// Thrust sorts up to 4,864 values in one block, and more by another path. Each half of these takes that.
Trial crowded(int n, uint64_t half) {
  Trial result = in_lanes(trial({Surface::kTorus, n}, Method::kAnneal, 1, 2 * half));
  result.name += ", thousands at once";
  return result;
}

// Cells whose numbers differ by 1, 3 or 7 share a line, and one more stands alone.
Board pairs_board(int armies) {
  LineList lines = {{48}};
  for (int cell = 0; cell < 40; ++cell) {
    for (const int gap : {1, 3, 7}) lines.push_back({cell, cell + gap});
  }
  return board_of_lines(std::move(lines), armies);
}

}  // namespace

std::vector<Trial> quick_trials() {
  std::vector<Trial> trials = {
      trial({Surface::kTorus, 37}, Method::kAnneal, 6, 3), trial({kStripeKind, 65}, Method::kAnneal, 2, 2),
      trial({Surface::kGrid, 11}, Method::kSwap, 20, 3), trial({Surface::kTorus, 34}, Method::kSwap, 4, 2)};
  trials.push_back(trial({Surface::kGrid, 129}, Method::kAnneal, 2, 2));
  trials.push_back(in_lanes(trial({Surface::kGrid, 13}, Method::kSwap, 20, 3)));
  trials.push_back(in_lanes(trial({Surface::kTorus, 14}, Method::kSwap, 20, 3)));
  for (int words = 1; words <= kMaxLaneWords; ++words)
    trials.push_back(in_lanes(trial({Surface::kTorus, 31 * words - 12}, Method::kAnneal, 2, 2)));
  trials.push_back(in_lanes(trial({Surface::kGrid, 50}, Method::kAnneal, 2, 2)));
  trials.push_back(in_lanes(trial({pattern_kind(3), 99}, Method::kAnneal, 2, 2)));
  for (size_t i = 0, count = trials.size(); i < count; ++i) {
    const Trial plain = trials[i];
    trials.push_back(plain.job.method == Method::kSwap ? from_starts(plain)
                                                       : in_halves(from_starts(symmetric(plain, -1))));
  }
  trials.push_back(crowded(4, 5000));
  // The last two have more than four lines through a cell.
  for (const Board board :
       {Board(Surface::kKlein, 7), Board(BoardKind(Surface::kGrid).with_armies(3), {5, 8}), pairs_board(2),
        pairs_board(3)}) {
    for (const Method method : {Method::kAnneal, Method::kSwap}) {
      trials.push_back(trial(board, method, 6, 2));
      trials.push_back(in_halves(from_starts(trials.back())));
    }
  }
  return trials;
}

std::vector<Trial> boundary_trials() {
  std::vector<Trial> trials;
  for (const BoardKind kind : {BoardKind(Surface::kTorus), BoardKind(Surface::kGrid), kStripeKind}) {
    for (const int n : {1,  2,  3,  4,  7,   8,   9,   15,  16,  17,  31,  32,  33,  63,   64,
                        65, 95, 96, 97, 127, 128, 129, 255, 256, 257, 511, 512, 513, 1023, 1024}) {
      if (n <= kMaxPatternSearchSide || !kind.is_pattern())
        trials.push_back(trial({kind, n}, Method::kAnneal, n < 100 ? 10 : 2, n < 100 ? 4 : 2));
      if (n <= kMaxReferenceSwapSide && !kind.is_pattern())
        trials.push_back(trial({kind, n}, Method::kSwap, n < 20 ? 500 : n < 100 ? 8 : 2, n < 20 ? 4 : 2));
    }
    trials.push_back(symmetric(trial({kind, 33}, Method::kAnneal, 6, 3), -1));
    trials.push_back(from_starts(trial({kind, 35}, Method::kAnneal, 6, 4)));
  }
  trials.push_back(symmetric(trial({pattern_kind(7), 35}, Method::kAnneal, 6, 3), -1));
  trials.push_back(trial({pattern_kind(17), 255}, Method::kAnneal, 2, 2));
  trials.push_back(symmetric(trial({Surface::kTorus, 73}, Method::kAnneal, 6, 3), 8));
  trials.push_back(symmetric(trial({Surface::kTorus, 259}, Method::kAnneal, 6, 3), 100));
  trials.push_back(from_starts(trial({Surface::kTorus, 20}, Method::kSwap, 6, 4)));
  trials.push_back(printed(trial({Surface::kGrid, 24}, Method::kSwap, 500, 4), 9));
  for (const int n : {160, 161, 192, 193, 224, 225, 288, 289})
    trials.push_back(trial({Surface::kTorus, n}, Method::kAnneal, 2, 2));
  for (size_t i = 0, count = trials.size(); i < count; ++i) {
    trials.push_back(in_lanes(trials[i]));
  }
  // The diagonals of the last two are longer than a byte can count.
  for (const int armies : {2, 3, kMaxArmies}) {
    const auto kind = [&](Surface surface) { return BoardKind(surface).with_armies(armies); };
    for (const Board board :
         {Board(kind(Surface::kMoebius), 1), Board(kind(Surface::kCylinder), {1, 5}),
          Board(kind(Surface::kProjective), 17), pairs_board(armies), Board(kind(Surface::kTorus), {16, 17}),
          Board(kind(Surface::kKlein), {4, 300})}) {
      for (const Method method : {Method::kAnneal, Method::kSwap})
        trials.push_back(trial(board, method, 8, 3));
    }
  }
  trials.push_back(crowded(6, 8192));
  trials.push_back(trial({Surface::kTorus, 6}, Method::kAnneal, 1, 3000));
  std::ranges::move(quick_trials(), std::back_inserter(trials));
  return trials;
}

Tally run_trial(Backend& backend, const Trial& trial) {
  const auto [first, last] = trial.range;
  const uint64_t middle = first + trial.range.size() / 2;
  const std::array<Task, 2> halves = {{{&trial.job, {first, middle}}, {&trial.job, {middle, last}}}};
  const std::vector<Tally> tallies = backend.run_tasks(halves, trial.layout, never).value();
  Tally total;
  for (const Tally& tally : tallies) total.add(tally);
  return total;
}

std::optional<std::string> difference(const Tally& got, const Tally& expected) {
  if (got == expected) return std::nullopt;
  return fmt::format("signature {} and best value {}, against the reference's {} and {}",
                     signature_text(got.signature), got.best_value, signature_text(expected.signature),
                     expected.best_value);
}

void require_sound(Backend& backend) {
  static const auto answers = [] {
    std::vector<std::pair<Trial, Tally>> known;
    for (const Trial& trial : quick_trials())
      known.emplace_back(trial, run_reference(trial.job, trial.range).value());
    return known;
  }();
  for (const auto& [trial, expected] : answers) {
    if (const auto fault = difference(run_trial(backend, trial), expected)) {
      throw FaultError(
          fmt::format("refused, as its results differ from the reference: {} gave {}", trial.name, *fault));
    }
  }
}

}  // namespace peaceable
