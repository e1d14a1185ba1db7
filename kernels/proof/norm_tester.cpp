#include "kernels/proof/norm_tester.hpp"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/proof/norm_tester.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

#include "kernels/proof/norms-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::proof::on_torus::HWY_NAMESPACE {

class Tester final : public NormTester {
 public:
  explicit Tester(int n) : norms_(n) {}

  const std::vector<uint8_t>& sift(const Sieve& sieve, PairBatch& batch) override {
    const size_t size = pad(batch);
    for (size_t first = 0; first < size; first += kLanes) norms_.sift(sieve, batch, first, &passed_[first]);
    batch.resize(size);
    return passed_;
  }

  const std::vector<uint8_t>& probe(PairBatch& batch) override {
    const size_t size = pad(batch);
    for (size_t first = 0; first < size; first += kLanes) norms_.probe(batch, first, &passed_[first]);
    batch.resize(size);
    return passed_;
  }

 private:
  size_t pad(PairBatch& batch) {
    const size_t size = batch.size();
    batch.resize(size + kLanes);
    passed_.resize(size + kLanes);
    return size;
  }

  Norms norms_;
  std::vector<uint8_t> passed_;
};

std::unique_ptr<NormTester> make_tester(int n) { return std::make_unique<Tester>(n); }

}  // namespace peaceable::proof::on_torus::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "kernels/device/simd_target.hpp"

namespace peaceable::proof::on_torus {

HWY_EXPORT(make_tester);

void PairBatch::resize(size_t size) {
  for (std::vector<LineSet>* sets : {&rows, &columns}) sets->resize(size);
  for (std::vector<float>* numbers : {&spectra, &tilts, &limits}) numbers->resize(size);
}

std::unique_ptr<NormTester> make_norm_tester(int n, int64_t target) {
  return HWY_DISPATCH_TABLE(make_tester)[table_index(target, std::size(HWY_DISPATCH_TABLE(make_tester)))](n);
}

}  // namespace peaceable::proof::on_torus
#endif
