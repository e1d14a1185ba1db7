// What `search` and `sweep` share.
#pragma once

#include "host/cli/command.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {

// What is searched, and on what. `bench` has these too.
struct ProblemOptions {
  std::optional<BoardKind> board;
  std::optional<Strategy> strategy;
  std::optional<int> target;
  uint64_t seed = 1;
  Hardware hardware;
  bool json = false;
};

struct SearchingOptions : ProblemOptions {
  std::optional<uint64_t> restarts;
  std::optional<double> seconds;
  std::string from;
  ReadOptions reading;
  std::string out;
  bool no_mpi = false;
  bool quiet = false;
};

void declare_problem(Command& command, ProblemOptions& options, const char* strategies);
void declare_searching(Command& command, SearchingOptions& options);  // all but --out

struct SearchingOutput {
  std::function<void(const Result&)> after_each;
  std::function<void(const std::vector<Result>&)> after_all;
};

// Searches with progress on standard error, and returns the exit status. Only the leader of a cluster has
// output.
int search_sizes(const SearchingOptions& options, const std::vector<int>& sizes,
                 const SearchingOutput& output);

Json result_json(const Result& result);

}  // namespace peaceable
