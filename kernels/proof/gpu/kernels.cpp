#include "kernels/proof/gpu/kernels.hpp"

#include <algorithm>

namespace peaceable::proof {
namespace {

Kernel with_entries(Kernel kernel) {
  if constexpr (PEACEABLE_HAS_CUDA) kernel.cuda_entry = proof_cuda_entry(kernel);
  if constexpr (PEACEABLE_HAS_SIM) kernel.sim_entry = proof_sim_entry(kernel);
  return kernel;
}

}  // namespace

Kernel pair_kernel(std::string_view name, int n) {
  using namespace on_torus;
  return with_entries(
      {name, name == kNormKernel ? std::max(n / 2, kLeastNormVariant) : 0, {kPairBlockThreads, 0}});
}

Kernel flow_kernel() { return with_entries({kFlowKernel, 0, {kWarpSize, on_grid::kFlowSharedWords}}); }

KernelCall pair_call(std::string_view name, int blocks, const on_torus::PairLaunch& launch) {
  using namespace on_torus;
  std::vector<Buffer> buffers = {
      Buffer(launch.totals, kPairTotals),
      Buffer(launch.out, name == kProbingKernel ? kTilts * launch.count : launch.count)};
  if (name == kListKernel) {
    buffers.insert(buffers.end(), {Buffer(launch.runs, blocks), launch.classes});
  } else {
    buffers.emplace_back(launch.in, launch.count);
    for (int i = 0; i < launch.screen_count; ++i)
      buffers.emplace_back(launch.screens[i].terms, launch.screens[i].count);
  }
  if (name == kProbingKernel) {
    buffers.emplace_back(launch.shapes.shapes, launch.shapes.count);
    buffers.emplace_back(launch.shapes.inverse_norms, kTilts);
    buffers.emplace_back(launch.room, static_cast<size_t>(blocks) * kPairBlockThreads * kProbingWords);
  }
  return {pair_kernel(name, launch.n), {blocks}, std::make_shared<PairLaunch>(launch), buffers};
}

KernelCall flow_call(const on_grid::NodeLaunch& launch) {
  const size_t threads = static_cast<size_t>(launch.blocks) * kWarpSize;
  return {flow_kernel(),
          {launch.blocks},
          std::make_shared<on_grid::NodeLaunch>(launch),
          {launch.tables, launch.stages, launch.states, launch.strip_sums, launch.groups, launch.branches,
           launch.in, launch.out, Buffer(launch.totals, on_grid::kNodeTotals), Buffer(launch.slacks, 4),
           Buffer(launch.lines, threads * launch.line_room),
           Buffer(launch.sums, threads * 2 * launch.state_room)}};
}

}  // namespace peaceable::proof
