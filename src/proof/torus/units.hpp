// The pairs of a torus, up to symmetry, in numbered units.
//
// Unit i has the rows in class i and the columns in a class j ≥ i, or in its complement. Exchanging the
// colours gives the rows fewer than n/2 lines, and transposing the board gives i ≤ j. The translations and
// the mirrors move the rows and the columns separately, and one multiplier takes the columns to their class's
// least set.
#pragma once

#include <map>
#include <memory>

#include "proof/torus/pair.hpp"
#include "proof/units.hpp"

namespace peaceable::proof::on_torus {

// They take most of a minute to list at n = 31, so a process shares one. Throws Stopped.
class TorusUnits final : public Units {
 public:
  TorusUnits(int n, const Cancelled& cancelled);
  static std::shared_ptr<const TorusUnits> of(int n, const Cancelled& cancelled = never);

  void require_consistent(const Findings& total) const override;
  // The images of a colouring whose pairs the units list, each with its unit.
  std::map<Lines, uint64_t> listed_images(const Lines& lines) const;

  Ring ring;
  std::vector<Representative> classes;
  std::vector<Spectrum> spectra;      // of each class
  std::vector<size_t> first_of_size;  // by size up to (n + 1)/2: the first class that large
};

}  // namespace peaceable::proof::on_torus
