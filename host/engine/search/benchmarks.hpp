// Compares the back ends on the same restarts, and only then times them.
#pragma once

#include "peaceable/publish/benchmark.hpp"
#include "peaceable/requests/hardware.hpp"
#include "peaceable/requests/search.hpp"

namespace peaceable {

struct BenchRequest {
  std::vector<BoardSize> sizes{};
  BoardKind kind = Surface::kTorus;
  std::vector<Strategy> strategies{};  // with none, all that suit the board and the swap options
  SwapOptions swap{};
  uint64_t seed = 1;
  double seconds = 2;                  // for each timing
  std::optional<uint64_t> restarts{};  // for the chance, which otherwise comes from the longest timing
  std::optional<int> target{};         // otherwise the best known value
};

struct BenchListener {
  Cancelled stopped = never;
  Warn warn = [](const std::string&) {};
  std::function<void(const std::string&)> on_task = [](const std::string&) {
  };  // "swap on torus 63: reference"
  std::function<void(const Benchmark&)> on_result = [](const Benchmark&) {};
};

// By size and then by strategy. After a stop it has those that were finished. Throws CheckError if two back
// ends differ.
std::vector<Benchmark> run_benchmarks(const BenchRequest& request, const Hardware& hardware,
                                      const BenchListener& listener);

}  // namespace peaceable
