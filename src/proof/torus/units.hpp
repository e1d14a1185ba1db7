// The pairs of a proof, up to symmetry, in numbered units.
//
// Unit i has the rows in class i and the columns in a class j ≥ i, or in its complement. Exchanging the
// colours gives the rows fewer than n/2 lines, and transposing the board gives i ≤ j. The translations and
// the mirrors move the rows and the columns separately, and one multiplier takes the columns to their class's
// least set.
#pragma once

#include <map>
#include <memory>

#include "peaceable/search/job.hpp"
#include "proof/torus/sizes.hpp"

namespace peaceable::proof {

// Which colourings of the n-torus have both armies at least `target`?
struct Question {
  int n = 1;
  int target = 1;
  uint64_t seed = 1;        // chooses the pairs that are audited
  bool first_only = false;  // whether one such colouring ends the work

  bool operator==(const Question&) const = default;
};

// What depends on n alone. It takes some seconds to list at n = 31, so a process shares one.
struct Units {
  explicit Units(int n);
  static std::shared_ptr<const Units> of(int n);

  uint64_t count() const { return classes.size(); }
  uint64_t pairs_in(Range units) const { return pairs_before[units.last] - pairs_before[units.first]; }
  // The end of the shortest range from `first` with this many pairs, if there are so many.
  uint64_t end_after(uint64_t first, uint64_t pairs) const;
  uint64_t unit_of(Pair pair) const;

  Ring ring;
  std::vector<Representative> classes;
  std::vector<Spectrum> spectra;       // of each class
  std::vector<size_t> first_of_size;   // by size up to (n + 1)/2: the first class that large
  std::vector<uint64_t> pairs_before;  // each unit, and the end
};

// A question's size plans, made when they are first needed.
class SizePlans {
 public:
  explicit SizePlans(const Question& question) : question_(question) {}

  const Question& question() const { return question_; }
  const SizePlan& of(int rows, int columns);

 private:
  Question question_;
  std::map<std::pair<int, int>, SizePlan> plans_;
};

}  // namespace peaceable::proof
