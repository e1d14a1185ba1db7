// The entry points of the proofs' kernels.
#include "kernels/device/cuda_threads.hpp"
#include "kernels/proof/gpu/flow_block.hpp"
#include "kernels/proof/gpu/kernels.hpp"
#include "kernels/proof/gpu/norm_block.hpp"
#include "kernels/proof/gpu/pair_blocks.hpp"

namespace peaceable {

using proof::on_grid::NodeLaunch;
using proof::on_torus::kPairBlockThreads;
using proof::on_torus::PairLaunch;

// Either allows 168 registers, for a quad's matrix or for a node's windows.
constexpr int kMinPairBlocks = 3;
constexpr int kMinFlowBlocks = 12;

__global__ void __launch_bounds__(kPairBlockThreads, kMinPairBlocks)
    list_kernel(const PEACEABLE_GRID_CONSTANT PairLaunch launch) {
  DeviceThreads threads;
  list_pairs(threads, launch);
}

__global__ void __launch_bounds__(kPairBlockThreads, kMinPairBlocks)
    probing_kernel(const PEACEABLE_GRID_CONSTANT PairLaunch launch) {
  DeviceThreads threads;
  choose_probes(threads, launch);
}

template <int kVariant>
__global__ void __launch_bounds__(kPairBlockThreads, kMinPairBlocks)
    norms_kernel(const PEACEABLE_GRID_CONSTANT PairLaunch launch) {
  DeviceThreads threads;
  proof::on_torus::NormBlock<kVariant, DeviceThreads>(threads, launch).run();
}

__global__ void __launch_bounds__(kWarpSize, kMinFlowBlocks)
    flows_kernel(const PEACEABLE_GRID_CONSTANT NodeLaunch launch) {
  DeviceThreads threads;
  proof::on_grid::FlowBlock(threads, launch).run();
}

const void* proof::proof_cuda_entry(const Kernel& kernel) {
  using namespace proof::on_torus;
  if (kernel.name == kFlowKernel) return reinterpret_cast<const void*>(flows_kernel);
  auto* entry = kernel.name == kListKernel ? list_kernel : probing_kernel;
  if (kernel.name == kNormKernel)
    entry = with_variant<kLeastNormVariant, kMostNormVariant>(
        kernel.variant, [](auto variant) { return &norms_kernel<decltype(variant)::value>; });
  return reinterpret_cast<const void*>(entry);
}

}  // namespace peaceable
