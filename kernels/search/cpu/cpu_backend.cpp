#include "kernels/search/cpu/cpu_backend.hpp"

#include "kernels/search/general_plan.hpp"
#include "kernels/search/plan.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/search/cpu/cpu_backend.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

#include "kernels/search/cpu/anneal-inl.hpp"
#include "kernels/search/cpu/general-inl.hpp"
#include "kernels/search/cpu/swap-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::HWY_NAMESPACE {

template <int kDigits>
bool run_batches(const Job& job, const PlanView& plan, Range range, const Cancelled& cancelled,
                 Tally& tally) {
  AnnealBatch<kDigits> batch(job, plan);
  for (uint64_t first = range.first - range.first % kBatch; first < range.last; first += kBatch) {
    if (!batch.run(first, range, cancelled, tally)) return false;
  }
  return true;
}

bool run_anneal(const Job& job, const PlanView& plan, Range range, const Cancelled& cancelled, Tally& tally) {
  if (plan.n * plan.strands_per_move < 256) return run_batches<8>(job, plan, range, cancelled, tally);
  return run_batches<16>(job, plan, range, cancelled, tally);
}

template <class T>
bool run_swaps(const Job& job, Range range, const Cancelled& cancelled, Tally& tally, SwapPath* path) {
  const auto views = shared_tables<SwapViews>(job.board, Offers<T>::kLanes);
  SwapSearch<T> search(job, *views);
  for (uint64_t restart = range.first; restart < range.last; ++restart) {
    if (cancelled()) return false;
    search.run(restart, tally, path);
  }
  return true;
}

bool run_swap(const Job& job, Range range, const Cancelled& cancelled, Tally& tally, SwapPath* path) {
  if (job.board.side() <= INT8_MAX) return run_swaps<int8_t>(job, range, cancelled, tally, path);
  return run_swaps<int16_t>(job, range, cancelled, tally, path);
}

bool run_general(const Job& job, const PlanView& plan, Range range, const Cancelled& cancelled,
                 Tally& tally) {
  const auto general = shared_tables<GeneralPlan>(job.board, 0);
  const GeneralTables tables = general->view(job, [](const auto& table) { return table.data(); });
  GeneralBatch batch(job, plan, tables);
  for (uint64_t first = range.first - range.first % kMaxLanes; first < range.last; first += kMaxLanes) {
    if (!batch.run(first, range, cancelled, tally)) return false;
  }
  return true;
}

int batch_size() { return kBatch; }

}  // namespace peaceable::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace peaceable {

HWY_EXPORT(run_anneal);
HWY_EXPORT(run_swap);
HWY_EXPORT(run_general);
HWY_EXPORT(batch_size);

namespace {

size_t index_of(int64_t target) { return table_index(target, std::size(HWY_DISPATCH_TABLE(batch_size))); }

uint64_t batch_size_of(size_t target) { return HWY_DISPATCH_TABLE(batch_size)[target](); }

class CpuBackend final : public SerialBackend {
 public:
  // A range that fits one batch of `narrow` runs on that.
  CpuBackend(int64_t target, int64_t narrow) : target_(index_of(target)), narrow_(index_of(narrow)) {}

  std::string name() const override { return "cpu"; }

  BatchSizes batch_sizes(Board board, Method method) override {
    const uint64_t grain = board.is_general()        ? kMaxLanes
                           : method == Method::kSwap ? 1
                                                     : batch_size_of(target_);
    return {grain, grain, grain, 1};
  }

 private:
  std::optional<Tally> run_task(const Job& job, Range range, const Cancelled& cancelled) override {
    require_runnable(job);
    Tally tally;
    if (job.method == Method::kSwap && !job.board.is_general())
      return HWY_DISPATCH_TABLE(run_swap)[target_](job, range, cancelled, tally, nullptr)
                 ? std::optional(tally)
                 : std::nullopt;
    if (!plan_ || job != job_) {
      plan_.emplace(job);
      job_ = job;
    }
    const uint64_t batch = batch_size_of(narrow_);
    const bool few = range.first % batch + range.size() <= batch;
    const auto run_restarts = job.board.is_general()
                                  ? HWY_DISPATCH_TABLE(run_general)[target_]
                                  : HWY_DISPATCH_TABLE(run_anneal)[few ? narrow_ : target_];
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

SwapPath swap_path(const Job& job, uint64_t restart) {
  require_tuned(job.board, "a trace");
  require_runnable(job);
  const auto run_restarts = HWY_DISPATCH_TABLE(run_swap)[index_of(simd_target_named(""))];
  Tally tally;
  SwapPath path;
  run_restarts(job, {restart, restart + 1}, never, tally, &path);
  return path;
}

}  // namespace peaceable
#endif
