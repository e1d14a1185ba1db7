// Turns the results of a launch into tallies, with one reduction and as a rule one copy to the host.
#pragma once

#include <vector>

#include "kernels/device/arena.hpp"
#include "kernels/search/gpu/kernels.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {

// Some of a launch's restarts, at least one. A warp of AnnealLanes may also run restarts that nobody asked
// for.
struct Results {
  Launch launch;
  Range restarts;
};

struct DeviceTally {
  Tally tally;  // only its line_scores mean anything while restarts are unfinished
  uint64_t unfinished;
};

// Gives a tally for each job, and waits for the device.
std::vector<DeviceTally> fetch_tallies(Device& device, Arena& arena, Board board,
                                       std::span<const Results> jobs);

}  // namespace peaceable
