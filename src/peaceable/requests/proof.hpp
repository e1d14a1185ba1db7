// What Engine::prove, Engine::estimate and Engine::replay take and give. docs/proofs.md explains the words.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "peaceable/board/certificate.hpp"
#include "peaceable/search/job.hpp"

namespace peaceable {

constexpr int kMaxProofSide = 31;
// Of a general board.
constexpr int kMaxProofCells = 1024;
constexpr int kMaxProofLines = 4096;

struct ProofRequest {
  Board board{};  // any but a pattern, or an even torus with two armies
  // The value to decide. With none it is one more than the best board's, or for a count that board's own.
  std::optional<int> at_least{};
  // On the grid: black has this many queens, and a board's value is its white army.
  std::optional<int> against{};
  bool count = false;
  uint64_t seed = 1;
  std::vector<Certificate> from{};  // boards to beat; a search finds one if there is none
  std::filesystem::path store{};    // if named, it keeps the board, the progress and the record
  bool adopt = false;               // whether the user vouches for progress that was made in another folder
};

// "Does any colouring of this board reach this value?"
struct Goal {
  Board board{};
  int target = 1;
  std::optional<int> against{};

  Armies least_armies() const { return {against.value_or(target), target}; }
  // −1 if black is short of `against`.
  int value_of(Armies armies) const {
    return !against ? armies.value() : armies.black >= *against ? armies.white : -1;
  }
  int value_of(const Certificate& checked) const {
    return against ? value_of(checked.armies()) : checked.value();
  }
  bool operator==(const Goal&) const = default;
};

// The counts of docs/formats.md, by name.
using Work = std::vector<std::pair<std::string, uint64_t>>;

struct ProofProgress {
  Goal goal{};
  double done = 0;          // from 0 to 1
  double seconds_left = 0;  // infinite until it is known
};

struct ProofEstimate : ProofProgress {
  uint64_t pairs = 0;
  uint64_t units = 0;
  double borrowed = 0;      // the share that was done in another folder
  double core_seconds = 0;  // that are left, for one core or one GPU
  size_t workers = 1;       // cores or GPUs
  std::string backend = "cpu";
  Work work{};  // of the sample
  // The time may be this many times shorter or longer. With none the sample is too small to say.
  std::optional<double> factor{};
};

// A callback that throws ends the work.
struct ProofListener {
  Cancelled stopped = never;
  std::function<void(const ProofEstimate&)> on_start = [](const ProofEstimate&) {};  // of each target
  std::function<void(const ProofProgress&)> on_progress = [](const ProofProgress&) {};
  std::function<void(const Certificate&)> on_better = [](const Certificate&) {};  // than the search's board
};

// The boards that were planted, all of which the proof's code found.
struct Controls {
  uint64_t planted = 0;
  std::optional<int> least_margin{};  // by which one escaped pruning, in thousandths of a queen
  // On the grid: the least margins by the lines in the middle, and the nodes whose test equalled its twin.
  std::map<int, int> margins{};
  uint64_t audited = 0;

  void add(const Controls& other) {
    planted += other.planted;
    if (other.least_margin) least_margin = std::min(*other.least_margin, least_margin.value_or(INT32_MAX));
    for (const auto& [middle, margin] : other.margins)
      margins[middle] = std::min(margin, margins.try_emplace(middle, margin).first->second);
    audited += other.audited;
  }
  bool operator==(const Controls&) const = default;
};

// What a count found.
struct Census {
  uint64_t colourings = 0;
  uint64_t classes = 0;               // of those, up to symmetry
  std::vector<Certificate> boards{};  // no two of which have the same queens, up to symmetry
  bool has_all_boards = true;
  // At the optimum: those with exactly that many queens a side, up to symmetry.
  std::optional<std::vector<Placement>> placements{};
};

struct ProofResult {
  Certificate best;
  Goal goal;              // the last that was tried
  bool finished = false;  // whether it was decided
  bool proved = false;    // that no board beats `best`
  double borrowed = 0;    // the share that was done in another folder. With any, the result is only a claim.
  std::optional<Census> census{};
  Controls controls{};
  Work work{};
  double core_seconds = 0;  // summed over the cores, or over the GPUs' streams
  bool stopped = false;
  std::string backend = "cpu";

  int value() const { return goal.value_of(best); }
};

// How much of a record to do again: two ranges at random, the planted boards of every range, or everything.
enum class Extent { kSample, kControls, kAll };

struct Replay {
  Goal goal;
  int value = 0;      // of the record's board
  std::string claim;  // "t(19) = 32"
  size_t ranges = 0;
  size_t replayed = 0;
  bool finished = false;  // false if it was stopped
  Controls controls{};

  bool proved() const { return replayed == ranges; }
};

}  // namespace peaceable
