// Back ends against the reference, restart for restart.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kernels/search/backend.hpp"

namespace peaceable {

struct Trial {
  std::string name;
  Job job;
  Range range;
  Layout layout = Layout::kBlock;
};

// A few restarts on each path that a search can take: what a device must pass before it gets work.
std::vector<Trial> quick_trials();
// The quick trials, and sizes on both sides of each word, warp and block boundary, with short schedules.
std::vector<Trial> boundary_trials();

// The trial's tally. On a GPU it runs as two tasks of one launch.
Tally run_trial(Backend& backend, const Trial& trial);

// Says how two tallies differ, if they do.
std::optional<std::string> difference(const Tally& got, const Tally& expected);

// Throws FaultError if the back end fails a quick trial.
void require_sound(Backend& backend);

}  // namespace peaceable
