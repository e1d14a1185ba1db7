// How much of a mock GPU's peak `auto` uses, through the real launcher and runner; see scripts/mock-gpus.
#include <fmt/format.h>
#include <sys/prctl.h>

#include <iostream>

#include "host/engine/search/size_search.hpp"
#include "kernels/gpu/gpu_backend.hpp"
#include "tests/benchmarks/mock_gpu.hpp"

namespace peaceable {
namespace {

constexpr double kSeconds = 5;

// Times one core on the torus and on those of its divisors.
void measure(int n, std::map<int, MockBoard>& boards) {
  if (boards.contains(n)) return;
  FleetOptions one_core;
  one_core.backend = "cpu";
  one_core.threads = 1;
  Fleet fleet = open_fleet(one_core, nullptr);
  SearchState state({{Kind::kTorus, n}, Strategy::kAnneal, 1, {}});
  // Whole batches, as one that is cut short would count for time but not for work.
  for (uint64_t restarts = 512; state.seconds < 0.5; restarts *= 2)
    run_search(fleet, state, {.restarts = restarts});
  const double rate = static_cast<double>(state.total().line_scores) / state.seconds;
  boards.emplace(n, MockBoard{state.best().value(), rate});
  for (const int divisor : lift_sizes({Kind::kTorus, n})) measure(divisor, boards);
}

double share_of_peak(int n, int gpus, const std::map<int, MockBoard>& boards) {
  Fleet fleet;
  for (int gpu = 0; gpu < gpus; ++gpu) {
    const std::shared_ptr<MockCard> card = make_mock_card();
    for (int stream = 0; stream < kStreamsPerGpu; ++stream)
      fleet.push_back({make_gpu_backend(open_mock_stream(card, boards)), fmt::format("mock GPU {}", gpu)});
  }
  const Result result = SizeSearch(fleet, nullptr, 0)
                            .search({{Kind::kTorus, n}, Strategy::kAuto, 1, {}}, {.seconds = kSeconds}, {})
                            .value();
  const double peak = gpus * kMockLanes.cores * boards.at(n).core_rate;
  return static_cast<double>(result.total.line_scores) / result.seconds / peak;
}

}  // namespace
}  // namespace peaceable

int main(int argc, char** argv) try {
  prctl(PR_SET_TIMERSLACK, 1);  // or the mock's shortest sleeps would take several times too long
  std::vector<int> sizes;
  for (int i = 1; i < argc; ++i) sizes.push_back(std::stoi(argv[i]));
  if (sizes.empty()) sizes = {63, 127, 255};
  std::map<int, peaceable::MockBoard> boards;
  fmt::print("    n  one core's line scores/s  share of peak: one mock GPU  eight\n");
  for (const int n : sizes) {
    peaceable::measure(n, boards);
    const double one = peaceable::share_of_peak(n, 1, boards);
    const double eight = peaceable::share_of_peak(n, 8, boards);
    fmt::print("{:5} {:24.0f}M {:27.0f}% {:5.0f}%\n", n, boards.at(n).core_rate / 1e6, 100 * one,
               100 * eight);
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
