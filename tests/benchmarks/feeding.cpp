// How busy a sweep keeps mock GPUs, through the real scheduler and launcher; see scripts/mock-gpus.
#include <fmt/format.h>
#include <sys/prctl.h>

#include <CLI/CLI.hpp>
#include <iostream>

#include "host/arguments.hpp"
#include "host/engine/search/sweep.hpp"
#include "host/engine/store/known_boards.hpp"
#include "host/engine/workers/stopwatch.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "peaceable/board/json.hpp"
#include "tests/benchmarks/mock_gpu.hpp"

namespace peaceable {
namespace {

// The best known boards of these sizes and of their divisors.
std::map<int, Certificate> boards_for(const std::vector<BoardSize>& sizes) {
  std::map<int, Certificate> boards;
  for (const auto [n, columns] : sizes) {
    std::vector<int> needed = lift_sizes({Surface::kTorus, n});
    needed.push_back(n);
    for (const int size : needed) {
      if (!boards.contains(size))
        boards.emplace(size, best_known_board(PEACEABLE_RECORDS, {Surface::kTorus, size}));
    }
  }
  return boards;
}

Json sweep_on_mocks(const Request& request, size_t gpus) {
  require_sensible(request);
  const std::map<int, Certificate> boards = boards_for(request.sizes);
  std::vector<std::shared_ptr<MockCard>> cards;
  Workers workers;
  for (size_t gpu = 0; gpu < gpus; ++gpu) {
    cards.push_back(make_mock_card());
    for (int stream = 0; stream < streams_for(kMockMultiprocessors); ++stream)
      workers.push_back(
          {make_gpu_backend(open_mock_stream(cards.back(), boards)), fmt::format("mock GPU {}", gpu)});
  }
  const Stopwatch clock;
  run_sweep(workers, 0, request, {}, [](const std::string& warning) { std::cerr << warning << '\n'; });
  const double seconds = clock.seconds();
  MockCounts total;
  for (const auto& card : cards) total.add(counts_of(*card));
  return {{"mock_gpus", gpus},
          {"seconds", seconds},
          {"launches", total.launches},
          {"host_waits", total.host_waits},
          {"lane_share", total.lane_scores / total.line_scores},
          {"share_of_peak", total.seconds_at_peak / static_cast<double>(gpus) / seconds}};
}

void print_timed_searches(const std::vector<int>& sizes) {
  fmt::print("    n  share of peak: one mock GPU  eight\n");
  for (const int n : sizes) {
    const auto percent_on = [&](size_t gpus) {
      return 100 *
             sweep_on_mocks({.sizes = {n}, .budget = {.seconds = 5}}, gpus)["share_of_peak"].get<double>();
    };
    fmt::print("{:5} {:27.0f}% {:5.0f}%\n", n, percent_on(1), percent_on(8));
  }
}

int run(int argc, char** argv) {
  CLI::App app("Measures how busy a search keeps mock H100s", "scripts/mock-gpus");
  std::vector<int> timed_sizes = {63, 127, 255};
  app.add_option("N", timed_sizes, "Tori to search for 5 s each");

  Request request;
  size_t gpus = 1;
  CLI::App* const sweep = app.add_subcommand("sweep", "Sweep tori, and print JSON");
  const auto option = [&](const char* name, const std::function<void(const std::string&)>& read) {
    return sweep->add_option_function(name, read);
  };
  option("SIZES", [&](const auto& text) {
    request.sizes = parse_board_sizes(text, kMaxSearchSide);
  })->required();
  option("--restarts", [&](const auto& text) { request.budget.restarts = parse_restarts(text); });
  option("--time", [&](const auto& text) { request.budget.seconds = parse_duration(text); });
  option("--strategy", [&](const auto& text) { request.strategy = parse_strategy(text); });
  option("--seed", [&](const auto& text) { request.seed = parse_seed(text); });
  option("--out", [&](const auto& text) { request.store = text; });
  option("--gpus", [&](const auto& text) { gpus = parse_number("--gpus", text, 1, 64); });
  option("--devices", [&](const auto& text) { gpus = parse_list("--devices", text, 0, 63).size(); });
  const CLI::Option* const odd = sweep->add_flag("--odd");
  const CLI::Option* const even = sweep->add_flag("--even");
  CLI11_PARSE(app, argc, argv);

  if (!sweep->parsed()) {
    print_timed_searches(timed_sizes);
    return 0;
  }
  std::erase_if(request.sizes, [&](BoardSize n) { return (n.rows % 2 == 0 ? odd : even)->count() > 0; });
  fmt::print("{}\n", json_text(sweep_on_mocks(request, gpus), 1));
  return 0;
}

}  // namespace
}  // namespace peaceable

int main(int argc, char** argv) try {
  prctl(PR_SET_TIMERSLACK, 1);  // or the mock's shortest sleeps would take several times too long
  return peaceable::run(argc, argv);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
