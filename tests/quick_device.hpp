// A simulated GPU that makes its norm tests on the CPU's lanes, so that it can make millions.
#pragma once

#include "kernels/device/simd_target.hpp"
#include "kernels/proof/gpu/kernels.hpp"
#include "kernels/proof/norm_tester.hpp"
#include "tests/watched_device.hpp"

namespace peaceable {

class QuickDevice : public RelayDevice {
 public:
  // It gives the opposite answer to one test in `wrong_every`.
  explicit QuickDevice(uint64_t wrong_every = UINT64_MAX) : wrong_every_(wrong_every) {}

  void launch(const KernelCall& call) override {
    using namespace proof::on_torus;
    if (call.kernel.name != proof::kNormKernel) return RelayDevice::launch(call);
    const auto& launch = *static_cast<const PairLaunch*>(call.argument.get());
    const std::span pairs(launch.in, launch.count);
    PairBatch batch;
    for (const auto& [rows, columns, size, tag] : pairs) {
      batch.rows.push_back(rows);
      batch.columns.push_back(columns);
      batch.spectra.push_back(static_cast<float>(size));
      batch.limits.push_back(static_cast<float>(size) * launch.limit_factor);
      batch.tilts.push_back(static_cast<float>(tag % (1U << kTiltBits)) - kMaxTilt);
    }
    Sieve sieve;
    for (const auto& [tilt, count, terms] : std::span(std::begin(launch.screens), launch.screen_count))
      sieve.push_back({tilt, {terms, terms + count}});
    const auto tester = make_norm_tester(launch.n, simd_target_named(""));
    const std::vector<uint8_t>& passed = sieve.empty() ? tester->probe(batch) : tester->sift(sieve, batch);
    for (size_t i = 0; i < pairs.size(); ++i) {
      if ((passed[i] == 0) != (++tests_ % wrong_every_ == 0)) launch.out[launch.totals[kQueued]++] = pairs[i];
    }
  }

 private:
  uint64_t wrong_every_;
  uint64_t tests_ = 0;
};

}  // namespace peaceable
