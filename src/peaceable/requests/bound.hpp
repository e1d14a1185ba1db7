// What Engine::bound takes and gives. docs/bounds.md explains the words.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "peaceable/search/job.hpp"

namespace peaceable {

// A share of the work of grid-bins, done and checked alone. The trunk's leaves go to the parts in turn.
struct TreePart {
  std::filesystem::path trunk{};  // that a run of grid-bins saved
  int number = 1;                 // from 1
  int count = 1;
};

struct BoundRequest {
  std::string name{};       // as `peaceable bound` takes it
  double tolerance = 1e-4;  // it stops when no more than this is left to gain
  double seconds = 300;
  std::filesystem::path save{};    // the proof, for its checker; a run goes on from it, and saves as it goes
  std::optional<double> target{};  // it stops when this is proved; for the window and grid-bins
  std::optional<int> bins{};       // a side, for grid-bins
  std::optional<TreePart> part{};  // the result then holds for that part's boards alone
};

struct BoundProgress {
  double proved = 1;                 // no density is above this
  std::optional<double> feasible{};  // a programme's best point
  uint64_t boxes = 0;                // or leaves
  double seconds = 0;
};

struct BoundResult : BoundProgress {
  struct Region {
    std::string name;
    std::string fraction;
    double size;
  };

  bool cut_short = false;
  std::string conclusion{};
  std::optional<double> limit{};  // about the least that the window can prove
  std::vector<Region> point{};    // that is feasible
  std::optional<double> error{};  // on the grid, the bound is proved · n² + error · (n + 8)
  std::optional<int> bins{};
};

// A callback that throws ends the work.
struct BoundListener {
  Cancelled stopped = never;
  std::function<void(const BoundProgress&)> on_progress = [](const BoundProgress&) {};
};

}  // namespace peaceable
