// The entry points of the searches' kernels.
#include "kernels/device/cuda_threads.hpp"
#include "kernels/search/gpu/anneal_block.hpp"
#include "kernels/search/gpu/anneal_lanes.hpp"
#include "kernels/search/gpu/general_lanes.hpp"
#include "kernels/search/gpu/kernels.hpp"
#include "kernels/search/gpu/swap_block.hpp"

namespace peaceable {

// Allows 64 registers, enough for 32 warps an SM. Left to itself, ptxas spills to get below 48.
constexpr int kMinBlocks = 4;
// Allows 128.
constexpr int kMinSwapBlocks = 2;
// So does this. No card holds fewer one-warp blocks than this.
constexpr int kMinLaneBlocks = 16;

__global__ void __launch_bounds__(kMaxBlockThreads, kMinBlocks)
    anneal_kernel(const PEACEABLE_GRID_CONSTANT Launches launches) {
  DeviceThreads threads;
  const Launch& launch = launches.jobs[blockIdx.y];
  if (DeviceThreads::block() < launch.slots) AnnealBlock(threads, launch).run();
}

template <int kVariant>
__global__ void __launch_bounds__(kVariant == kSwapOnWarps ? kMaxBlockThreads : kWarpSize,
                                  kVariant == kSwapOnWarps ? kMinSwapBlocks : kMinLaneBlocks)
    swap_kernel(const PEACEABLE_GRID_CONSTANT Launches launches) {
  DeviceThreads threads;
  const Launch& launch = launches.jobs[blockIdx.y];
  if (DeviceThreads::block() < launch.slots) run_swap_block<kVariant>(threads, launch);
}

template <int kVariant>
__global__ void __launch_bounds__(kWarpSize, kMinLaneBlocks)
    lanes_kernel(const PEACEABLE_GRID_CONSTANT Launches launches) {
  DeviceThreads threads;
  const Launch& launch = launches.jobs[blockIdx.y];
  if (kWarpSize * DeviceThreads::block() < launch.slots)
    AnnealLanes<kVariant, DeviceThreads>(threads, launch).run();
}

__global__ void __launch_bounds__(kWarpSize, kMinLaneBlocks)
    general_search_kernel(const PEACEABLE_GRID_CONSTANT Launches launches) {
  DeviceThreads threads;
  const Launch& launch = launches.jobs[blockIdx.y];
  if (kWarpSize * DeviceThreads::block() < launch.slots) GeneralLanes(threads, launch).run();
}

const void* search_cuda_entry(const Kernel& kernel) {
  auto* entry = kernel.name == kGeneralKernel ? general_search_kernel : anneal_kernel;
  if (kernel.name == kSwapKernel)
    entry = with_variant<kSwapOnWarps, kSwapGridOnWarp>(
        kernel.variant, [](auto variant) { return &swap_kernel<decltype(variant)::value>; });
  if (kernel.name == kLaneKernel)
    entry = with_variant<1, kLaneVariants>(
        kernel.variant, [](auto variant) { return &lanes_kernel<decltype(variant)::value>; });
  return reinterpret_cast<const void*>(entry);
}

}  // namespace peaceable
