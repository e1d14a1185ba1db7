// The front door to the fast search, installed as <peaceable/engine.hpp>. The program, the web page and the
// Python module all come in here. The engine prints nothing: it reports through callbacks, all on the
// caller's thread.
#pragma once

#include <filesystem>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "peaceable/search/search_state.hpp"

namespace peaceable {

inline const std::vector<std::string> kBackendNames = {"auto", "cuda", "cuda-sim", "cpu", "reference"};

struct Hardware {
  std::string backend = "auto";  // which takes the GPUs if one works
  int threads = 0;               // 0 is this process's share of the cores
  std::vector<int> devices{};    // as nvidia-smi numbers them; none is all
  std::string simd{};            // none is the best
  bool cluster = false;          // whether to join the other processes of an MPI job, if there are any
};

// A search ends when any one is met. They count what a resumed search has already spent.
struct Budget {
  uint64_t restarts = std::numeric_limits<uint64_t>::max();
  double seconds = std::numeric_limits<double>::infinity();
  int target = std::numeric_limits<int>::max();
};

constexpr double kDefaultSearchSeconds = 3;  // for a budget with neither restarts nor seconds

struct Request {
  std::vector<int> sizes{};
  Kind kind = Kind::kTorus;
  Strategy strategy = Strategy::kAuto;
  uint64_t seed = 1;
  Budget budget{};                  // for each size
  std::vector<Certificate> from{};  // boards to start from; each size takes those that fit it
  std::string from_name{};          // where they came from, for messages
  std::filesystem::path store{};    // if named, it keeps the boards and the progress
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

struct Result {
  Certificate best;  // the search's, or the store's if that is better
  Tally total;
  double seconds;
  std::string backend;
  std::optional<Certificate> stored{};  // the store's board afterwards
  Finding found{};                      // by the search itself
  bool cut_short = false;               // by a stop, before its budget was met
};

// A callback that throws ends the search.
struct Listener {
  Cancelled stopped = never;
  std::function<void(const Progress&)> on_progress = [](const Progress&) {};  // about ten times a second
  std::function<void(const Certificate&)> on_best = [](const Certificate&) {};
  std::function<void(const Result&)> on_result = [](const Result&) {};
};

// For what went wrong but did not end the work, such as a device that failed or a file that was set aside.
using Warn = std::function<void(const std::string&)>;

// A checked board that could not be written, as the text of its certificate.
struct UnsavedBoardError : FaultError {
  UnsavedBoardError(const std::string& reason, const Certificate& board)
      : FaultError(reason), certificate(certificate_text(board)) {}

  std::string certificate;
};

// One thread uses an engine at a time. It throws the errors of <peaceable/errors.hpp>.
class Engine {
 public:
  explicit Engine(Hardware hardware = {}, Warn warn = nullptr);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  // In a cluster only one process searches. The others call `follow`, which lends it their devices until its
  // engine is destroyed.
  bool is_leader() const;
  void follow();

  // "cpu" or "cuda", say. Opens the devices, if no search has yet.
  std::string backend();

  // A result for each size in turn. After a stop it lacks the sizes that have no board yet.
  std::vector<Result> search(Request request, const Listener& listener = {});

  // For the project's own use.
  struct Parts;
  Parts& parts() { return *parts_; }

 private:
  std::unique_ptr<Parts> parts_;
};

struct DeviceInfo {
  std::string backend;
  std::string name;
  bool available;
  std::string detail;  // the hardware, or what is missing
};

std::vector<DeviceInfo> list_devices();

}  // namespace peaceable
