// The searches' kernels and their reduction, compiled for the simulator.
#include <thrust/system/cpp/execution_policy.h>

#include "kernels/device/simulator.hpp"
#include "kernels/search/gpu/anneal_block.hpp"
#include "kernels/search/gpu/anneal_lanes.hpp"
#include "kernels/search/gpu/general_lanes.hpp"
#include "kernels/search/gpu/kernels.hpp"
#include "kernels/search/gpu/reduce.hpp"
#include "kernels/search/gpu/swap_block.hpp"

namespace peaceable {
namespace {

template <class Block>
void run_job(SimThreads& threads, const void* launches, int row) {
  Block(threads, static_cast<const Launches*>(launches)->jobs[row]).run();
}

template <int kVariant>
void run_swap_job(SimThreads& threads, const void* launches, int row) {
  run_swap_block<kVariant>(threads, static_cast<const Launches*>(launches)->jobs[row]);
}

}  // namespace

SimEntry search_sim_entry(const Kernel& kernel) {
  if (kernel.name == kAnnealKernel) return run_job<AnnealBlock<SimThreads>>;
  if (kernel.name == kGeneralKernel) return run_job<GeneralLanes<SimThreads>>;
  if (kernel.name == kSwapKernel)
    return with_variant<kSwapOnWarps, kSwapGridOnWarp>(
        kernel.variant, [](auto variant) -> SimEntry { return run_swap_job<variant()>; });
  return with_variant<1, kLaneVariants>(
      kernel.variant, [](auto variant) -> SimEntry { return run_job<AnnealLanes<variant(), SimThreads>>; });
}

void reduce_on_sim(Arena& arena, const void* reduction) {
  reduce_with(thrust::cpp::par(arena), *static_cast<const Reduction*>(reduction));
}

}  // namespace peaceable
