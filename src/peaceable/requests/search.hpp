// What Engine::search takes and gives.
#pragma once

#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "peaceable/board/certificate.hpp"
#include "peaceable/search/job.hpp"
#include "peaceable/search/tally.hpp"
#include "peaceable/search/trace.hpp"

namespace peaceable {

// A search ends when any one is met. They count what a resumed search has already spent.
struct Budget {
  uint64_t restarts = std::numeric_limits<uint64_t>::max();
  double seconds = std::numeric_limits<double>::infinity();
  int target = std::numeric_limits<int>::max();
};

constexpr double kDefaultSearchSeconds = 3;  // for a budget with neither restarts nor seconds

struct Request {
  std::vector<BoardSize> sizes{};
  BoardKind kind = Surface::kTorus;
  Strategy strategy = Strategy::kAuto;
  uint64_t seed = 1;
  Budget budget{};                  // for each size
  std::vector<Certificate> from{};  // boards to start from; each size takes those that fit it
  std::string from_name{};          // where they came from, for messages
  std::filesystem::path store{};    // if named, it keeps the boards and the progress
  SwapOptions swap{};
  bool wants_trace = false;            // of the best restart of swap search
  bool wants_distinct_boards = false;  // of the best value. Such a search has progress of its own.
};

struct Progress {
  Board board{};
  int best_value = -1;  // before the first board
  uint64_t restarts = 0;
  double restarts_per_second = 0;
  double seconds_left = 0;
  int position = 1;  // of this size, from 1
  int sizes = 1;
  double seconds_left_in_all = 0;  // if the sizes to come start from nothing
};

// Each step scores every swap. It takes one, unless none frees a cell.
struct SwapSteps {
  uint64_t total = 0;
  int to_best = 0;  // the swaps after which the best restart had its best board
};

struct Result {
  Certificate best;  // the search's, or the store's if that is better
  Tally total;
  double seconds;
  std::string backend;
  std::optional<Certificate> stored{};  // the store's board afterwards
  Finding found{};                      // by the search itself
  bool cut_short = false;               // by a stop, before its budget was met
  std::optional<SwapSteps> steps{};     // of swap search
  // If they were asked for, and any restart was run. They are the search's own.
  std::optional<Trace> trace{};
  std::optional<DistinctBoards> distinct{};
};

// A callback that throws ends the search.
struct Listener {
  Cancelled stopped = never;
  std::function<void(const Progress&)> on_progress = [](const Progress&) {};  // about ten times a second
  std::function<void(const Certificate&)> on_best = [](const Certificate&) {};
  std::function<void(const Result&)> on_result = [](const Result&) {};
};

// A checked board that could not be written, as the text of its certificate.
struct UnsavedBoardError : FaultError {
  UnsavedBoardError(const std::string& reason, const Certificate& board)
      : FaultError(reason), certificate(certificate_text(board)) {}

  std::string certificate;
};

}  // namespace peaceable
