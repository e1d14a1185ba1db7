// What some units of a proof did and found. Counts add up to the same total in any order.
#pragma once

#include <set>

#include "proof/torus/symmetries.hpp"

namespace peaceable::proof {

constexpr size_t kMaxKeptClasses = 10000;

struct Counts {
  uint64_t pairs = 0;        // up to symmetry
  uint64_t orbit_sizes = 0;  // the pairs that those stand for
  uint64_t norm_tests = 0;
  uint64_t probed = 0;      // pairs that passed no sieve
  uint64_t survivors = 0;   // pairs that failed a probe
  uint64_t candidates = 0;  // colourings of the diagonals that were tried for those
  uint64_t audited = 0;     // pairs decided again by the plain path
  uint64_t colourings = 0;  // with both armies at the target, and no symmetry removed
  uint64_t fixings = 0;     // the sum over those of the symmetries that fix each
  uint64_t checksum = 0;

  void add(const Counts& other);
  bool operator==(const Counts&) const = default;
};

// Each count with its name in files.
constexpr std::array<std::pair<const char*, uint64_t Counts::*>, 10> kCountFields = {
    {{"pairs", &Counts::pairs},
     {"orbit_sizes", &Counts::orbit_sizes},
     {"norm_tests", &Counts::norm_tests},
     {"probed", &Counts::probed},
     {"survivors", &Counts::survivors},
     {"candidates", &Counts::candidates},
     {"audited", &Counts::audited},
     {"colourings", &Counts::colourings},
     {"fixings", &Counts::fixings},
     {"checksum", &Counts::checksum}}};

struct Findings {
  Counts counts;
  std::set<Lines> classes;  // the least image of each class found, as far as the first kMaxKeptClasses

  void keep(const Lines& least);
  void add(const Findings& other);
  bool operator==(const Findings&) const = default;
};

}  // namespace peaceable::proof
