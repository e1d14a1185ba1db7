// The part of a proof on the torus that a back end does: it lists pairs, sieves and probes them.
#pragma once

#include <memory>
#include <span>

#include "kernels/device/device.hpp"
#include "kernels/proof/norm_tester.hpp"
#include "proof/counts.hpp"
#include "proof/seeded_fault.hpp"

namespace peaceable::proof::on_torus {

// The classes of columns, which must outlive a filter.
struct Classes {
  int n;
  std::span<const Representative> sets;
  std::span<const Spectrum> spectra;
};

struct RowSet {
  Representative bracelet;
  Spectrum spectrum;
  uint64_t unit;
};

// Each set of rows with the classes in a range, from its own unit on. Only multiples of `stride` are taken.
struct PairBlock {
  std::span<const RowSet> rows;  // in the order of their units
  Range classes;
  size_t stride;
  LineSet flip;  // of the columns

  uint64_t first_class(uint64_t unit) const {
    return (std::max(unit, classes.first) + stride - 1) / stride * stride;
  }
};

struct Survivor {
  Pair pair;
  uint32_t failed;  // a bit for each probe, by tilt + kMaxTilt
  uint64_t weight;
};

struct FilterOutput {
  Counts& counts;  // each probed pair adds the checksum that it would have if it passed
  std::function<void(const Survivor&)> survived;
  const Cancelled& cancelled;
};

class PairFilter {
 public:
  virtual ~PairFilter() = default;

  // With 1, survivors come in the order that says which board a proof finds first.
  virtual uint64_t units_at_once() const = 0;
  virtual void screen(const SizePlan& plan, const PairBlock& block, const FilterOutput& output) = 0;
};

inline float limit_factor() { return 1 + static_cast<float>(seeded_fault(Fault::kNormLimit)) / 1000; }

std::unique_ptr<PairFilter> make_cpu_pair_filter(Classes classes, int64_t simd_target);
std::unique_ptr<PairFilter> make_gpu_pair_filter(Classes classes, GpuAccess gpu);

}  // namespace peaceable::proof::on_torus
