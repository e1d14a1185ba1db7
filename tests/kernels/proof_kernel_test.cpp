// The proofs' kernels, on the simulator.
#include <gtest/gtest.h>

#include <set>

#include "kernels/proof/proof_trials.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "tests/quick_device.hpp"
#include "tests/support.hpp"

namespace peaceable {
namespace {

TEST(ProofKernels, EveryVariantAgreesWithTheCpu) {
  DeviceLog log;
  const auto backend = make_gpu_backend(std::make_unique<WatchedDevice>(log));
  EXPECT_EQ(proof::try_proof_kernels(backend->gpu().value()).value_or(""), "");
  std::set<std::pair<std::string_view, int>> kernels;
  for (const auto& [kernel, jobs] : log.launches) kernels.emplace(kernel.name, kernel.variant);
  using namespace proof::on_torus;
  EXPECT_EQ(kernels.size(), 3U + kMostNormVariant - kLeastNormVariant + 1);
}

TEST(ProofKernels, TheirTrialsNoticeAWrongTest) {
  const auto backend = make_gpu_backend(std::make_unique<QuickDevice>(30));
  EXPECT_CONTAINS(proof::try_proof_kernels(backend->gpu().value()).value_or(""), "differ from the CPU's");
}

}  // namespace
}  // namespace peaceable
