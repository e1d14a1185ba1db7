// The norm tests of a proof, on SIMD lanes.
#pragma once

#include <memory>

#include "proof/torus/sizes.hpp"

namespace peaceable::proof::on_torus {

// A sieve reads `spectra`, and probes read `tilts` and `limits`.
struct PairBatch {
  std::vector<LineSet> rows, columns;
  std::vector<float> spectra, tilts, limits;

  size_t size() const { return rows.size(); }
  Pair pair(size_t i) const { return {rows[i], columns[i]}; }
  void resize(size_t size);
};

// Both give, for each pair, whether it has passed. They leave the batch as it was.
class NormTester {
 public:
  virtual ~NormTester() = default;

  virtual const std::vector<uint8_t>& sift(const Sieve& sieve, PairBatch& batch) = 0;
  virtual const std::vector<uint8_t>& probe(PairBatch& batch) = 0;
};

// `target` is Highway's number for an instruction set that this machine has.
std::unique_ptr<NormTester> make_norm_tester(int n, int64_t target);

}  // namespace peaceable::proof::on_torus
