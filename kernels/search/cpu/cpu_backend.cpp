#include "kernels/search/cpu/cpu_backend.hpp"

#include "kernels/search/cpu/one_thread.hpp"
#include "kernels/search/gpu/swap_block.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/search/cpu/cpu_backend.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

#include "kernels/search/cpu/anneal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::HWY_NAMESPACE {

template <int kDigits>
bool run_anneal(Board board, const PlanView& plan, Range range, const Cancelled& cancelled, Tally& tally) {
  AnnealBatch<kDigits> batch(board, plan);
  for (uint64_t first = range.first - range.first % kBatch; first < range.last; first += kBatch) {
    if (!batch.run(first, range, cancelled, tally)) return false;
  }
  return true;
}

// Restarts of swap search differ in length and path, so they gain nothing from lockstep. Flattening compiles
// the block's code for this target's popcount and shifts.
HWY_FLATTEN bool run_swap(Board board, const PlanView& plan, Range range, const Cancelled& cancelled,
                          Tally& tally) {
  std::vector<uint32_t> shared(SwapShared(plan).size);
  std::vector<uint32_t> colourings(static_cast<size_t>(kSavedColourings) * plan.colouring_words);
  for (uint64_t restart = range.first; restart < range.last; ++restart) {
    if (cancelled()) return false;
    RestartState state{};
    const Launch launch = {plan, {}, restart, 1, 0, plan.step_limit, &state, colourings.data()};
    OneThread thread = {shared.data()};
    SwapBlock(thread, launch).run();
    tally.add_restart(board, restart, state.best_value,
                      {launch.saved(0, kBest), static_cast<size_t>(plan.colouring_words)});
    tally.line_scores += static_cast<uint64_t>(state.steps) * plan.move_count();
  }
  return true;
}

bool run_restarts(const Job& job, const PlanView& plan, Range range, const Cancelled& cancelled,
                  Tally& tally) {
  if (job.method == Method::kSwap) return run_swap(job.board, plan, range, cancelled, tally);
  if (plan.n * plan.strands_per_move < 256) return run_anneal<8>(job.board, plan, range, cancelled, tally);
  return run_anneal<16>(job.board, plan, range, cancelled, tally);
}

int batch_size() { return kBatch; }

}  // namespace peaceable::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace peaceable {

HWY_EXPORT(run_restarts);
HWY_EXPORT(batch_size);

namespace {

size_t index_of(int64_t target) { return table_index(target, std::size(HWY_DISPATCH_TABLE(batch_size))); }

uint64_t batch_size_of(size_t target) { return HWY_DISPATCH_TABLE(batch_size)[target](); }

class CpuBackend final : public SerialBackend {
 public:
  // A range that fits one batch of `narrow` runs on that.
  CpuBackend(int64_t target, int64_t narrow) : target_(index_of(target)), narrow_(index_of(narrow)) {}

  std::string name() const override { return "cpu"; }

  BatchSizes batch_sizes(Board /*board*/, Method method) override {
    const uint64_t grain = method == Method::kSwap ? 1 : batch_size_of(target_);
    return {grain, grain, grain, 1};
  }

 private:
  std::optional<Tally> run_task(const Job& job, Range range, const Cancelled& cancelled) override {
    require_runnable(job);
    if (!plan_ || job != job_) {
      plan_.emplace(job);
      job_ = job;
    }
    const uint64_t batch = batch_size_of(narrow_);
    const bool few = job.method == Method::kAnneal && range.first % batch + range.size() <= batch;
    Tally tally;
    const auto run_restarts = HWY_DISPATCH_TABLE(run_restarts)[few ? narrow_ : target_];
    if (!run_restarts(job, plan_->host_view(), range, cancelled, tally)) return std::nullopt;
    return tally;
  }

  size_t target_;
  size_t narrow_;
  Job job_;
  std::optional<Plan> plan_;
};

}  // namespace

std::unique_ptr<Backend> make_cpu_backend(const std::string& simd_target) {
  const int64_t target = simd_target_named(simd_target);
  // The first plays of `auto` would fill only half of a batch of AVX-512.
  const bool narrows = simd_target.empty() && std::ranges::count(usable_simd_targets(), HWY_AVX2) > 0;
  return std::make_unique<CpuBackend>(target, narrows ? HWY_AVX2 : target);
}

}  // namespace peaceable
#endif
