// A proof's work, in numbered units. Each board's mathematics says what a unit holds.
#pragma once

#include "proof/counts.hpp"

namespace peaceable::proof {

class Units {
 public:
  virtual ~Units() = default;

  uint64_t count() const { return pairs_before.size() - 1; }
  uint64_t pairs() const { return pairs_before.back(); }
  uint64_t pairs_in(Range units) const { return pairs_before[units.last] - pairs_before[units.first]; }
  // The end of the shortest range from `first` with this many pairs, if there are so many.
  uint64_t end_after(uint64_t first, uint64_t pairs) const;
  // At most 256, of about equal work. Each has its own counts and planted boards, and replays by itself.
  std::vector<Range> ranges() const;

  // Throws CheckError unless these are the counts of all the pairs, and of whole classes of colourings.
  virtual void require_whole(const Counts& total) const;
  // The same, and whatever else the board can say of the classes that were kept.
  virtual void require_consistent(const Findings& total) const { require_whole(total.counts); }

  Board board;
  uint64_t symmetries = 1;
  uint64_t pairs_per_sample = 1;             // enough to time
  uint64_t units_per_gpu_sample = 1;         // enough to be typical
  uint64_t pairs_per_gpu_sample = 1;         // enough to fill its warps
  std::vector<uint64_t> pairs_before = {0};  // each unit, and the end
};

}  // namespace peaceable::proof
