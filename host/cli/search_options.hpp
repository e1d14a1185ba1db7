// What `search` and `sweep` share.
#pragma once

#include "host/cli/command.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {

// What is searched, and on what. `bench` has these too.
struct ProblemOptions {
  BoardOptions board;
  std::optional<SwapRule> rule;
  int start_queens = 0;
  std::optional<int> target;
  std::optional<uint64_t> restarts;
  uint64_t seed = 1;
  Hardware hardware;
  bool json = false;

  SwapOptions swap() const { return {rule.value_or(SwapRule::kRepaired), start_queens}; }
};

struct SearchingOptions : ProblemOptions {
  std::optional<Strategy> strategy;
  std::optional<double> seconds;
  std::string from;
  ReadOptions reading;
  std::string out;
  std::string save;
  std::string trace;
  bool no_mpi = false;
  bool quiet = false;
};

void declare_problem(Command& command, ProblemOptions& options, const char* target_help,
                     const char* restarts_help);
void declare_searching(Command& command, SearchingOptions& options);  // all but --out and --trace

struct SearchingOutput {
  std::function<void(const Result&)> after_each;
  std::function<void(const std::vector<Result>&)> after_all;
};

// Searches with progress on standard error, and returns the exit status. Only the leader of a cluster has
// output.
int search_sizes(const SearchingOptions& options, const std::vector<BoardSize>& sizes,
                 const SearchingOutput& output);

Json result_json(const Result& result);
std::string distinct_count_text(const DistinctBoards& distinct);  // "7 different boards"

}  // namespace peaceable
