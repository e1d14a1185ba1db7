// The state of one proof: which units are done, and what each range of them counted. It runs nothing itself,
// and can be saved at any moment.
#pragma once

#include <map>
#include <memory>

#include "proof/units.hpp"

namespace peaceable::proof {

// Some units to decide, or a whole range to plant boards in.
struct Piece {
  Range units;
  bool plants = false;
};

class ProofState {
 public:
  struct RangeState {
    Range units;
    Counts counts{};
    bool planted = false;
    bool borrowed = false;         // whether some of it was done in another folder
    std::set<std::string> gpus{};  // that have worked on it
  };

  ProofState(const Question& question, std::shared_ptr<const Units> units);

  // Throws InputError if the text is damaged, does not add up or is of another question, and
  // NewerFormatError.
  static ProofState load(const Question& question, std::shared_ptr<const Units> units, std::string_view text);
  std::string save() const;

  // For a replay: leaves out a range's units, and perhaps its planted boards.
  void skip(size_t range, bool plants_too);
  // Marks all the work so far as done elsewhere, or none of it.
  void set_borrowed(bool borrowed);
  // Makes the borrowed ranges wait to be done again.
  void reopen_borrowed();
  // Makes the ranges that a GPU has worked on wait to be done again.
  void reopen_ranges_of(const std::string& gpu);

  // The lowest piece that is neither done nor taken, with about this many pairs, if it starts below `limit`.
  // A range's boards are planted before its units are decided. A GPU keeps to ranges of its own while it can,
  // so that it plants boards throughout, and so that little is lost with it.
  std::optional<Piece> take(uint64_t pairs, uint64_t limit = UINT64_MAX, const std::string& gpu = "");
  void release(const Piece& piece);
  void complete(Range units, const Findings& findings);
  void complete(Range range, const Controls& controls);

  bool is_finished() const;
  bool is_done_below(uint64_t unit) const;
  uint64_t pairs_left() const;
  uint64_t pairs_borrowed() const;
  // Falls only when work is reopened. Pairs that were done here count for more than borrowed ones.
  uint64_t merit() const { return 2 * total_.counts.pairs - pairs_borrowed(); }

  const Question& question() const { return question_; }
  const Units& units() const { return *units_; }
  const std::vector<RangeState>& ranges() const { return ranges_; }
  const Findings& total() const { return total_; }
  const Controls& controls() const { return controls_; }

  double seconds = 0;                  // spent so far, summed over the workers
  std::optional<double> seconds_left;  // at the last rate
  std::optional<std::string> home;     // marks the folder that it was saved in; format 1 has none

 private:
  RangeState& range_of(uint64_t unit);
  uint64_t first_waiting(uint64_t limit, const std::string& gpu);
  void reopen(RangeState& part);
  void require_sums();

  Question question_;
  std::shared_ptr<const Units> units_;
  std::vector<RangeState> ranges_;
  Findings total_;
  Controls controls_;
  std::map<uint64_t, uint64_t> waiting_;  // first unit → end
  std::map<uint64_t, uint64_t> taken_;
  std::set<uint64_t> planting_;  // the first units of ranges
};

// What a progress file says of itself. It takes no set-up, so it is not checked against the units.
struct SavedProof {
  Question question;
  double done = 0;
  double seconds = 0;
  std::optional<double> seconds_left{};
};

SavedProof read_saved_proof(std::string_view text);

}  // namespace peaceable::proof
