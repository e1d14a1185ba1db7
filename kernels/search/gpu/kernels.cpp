#include "kernels/search/gpu/kernels.hpp"

#include "kernels/search/gpu/anneal_block.hpp"
#include "kernels/search/gpu/swap_layout.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

Kernel with_entries(Kernel kernel) {
  if constexpr (PEACEABLE_HAS_CUDA) kernel.cuda_entry = search_cuda_entry(kernel);
  if constexpr (PEACEABLE_HAS_SIM) kernel.sim_entry = search_sim_entry(kernel);
  return kernel;
}

// The grid of side 1 has the lines of the torus.
bool is_grid(const PlanView& plan) { return plan.move_count() > kFamilies * plan.n; }

}  // namespace

int swap_copies(const PlanView& plan) {
  return is_grid(plan) && SwapShared(plan, 2, false).size <= kMaxSharedWords ? 2 : 1;
}

// Each thread holds a word of the packed colouring. So a warp has at most eight chunks, and a thread can mark
// its lines in one word.
Kernel swap_kernel_on_warps(const PlanView& plan, int threads) {
  const int words = SwapShared(plan, swap_copies(plan), false).size;
  if (threads == 0) threads = kWarpSize * std::max((words - 1) / kSwapWordsPerWarp + 1, 2);
  const int least = (plan.colouring_words + kWarpSize - 1) & -kWarpSize;
  return with_entries({kSwapKernel, kSwapOnWarps, {std::clamp(threads, least, kMaxBlockThreads), words}});
}

Kernel block_kernel(Method method, const PlanView& plan) {
  if (method == Method::kSwap) {
    const int words = SwapShared(plan, swap_copies(plan), true).size;
    if (words > kSwapWordsPerWarp) return swap_kernel_on_warps(plan, 0);
    return with_entries(
        {kSwapKernel, is_grid(plan) ? kSwapGridOnWarp : kSwapTorusOnWarp, {kWarpSize, words}});
  }
  // Accepting is sequential, so further warps pay only once scoring outweighs it.
  const int threads = plan.n * plan.strands_per_move <= 256 ? kWarpSize : 4 * kWarpSize;
  return with_entries({kAnnealKernel, 0, {threads, AnnealShared(plan).size}});
}

Kernel lane_kernel(Board board) {
  const int variant = lane_variant(board);
  const int shared_words = variant >= kWideLanes ? kWarpSize : 32 * kFamilies * variant;
  return with_entries({kLaneKernel, variant, {kWarpSize, shared_words}});
}

Kernel general_kernel() { return with_entries({kGeneralKernel, 0, {kWarpSize, 0}}); }

size_t words_per_restart(const Kernel& kernel, const PlanView& plan) {
  if (kernel.name == kGeneralKernel)
    return plan.colouring_words + GeneralLane<kWarpSize>::words(plan, kMaxArmies);
  if (kernel.name == kSwapKernel)
    return kSavedColourings * plan.colouring_words +
           kSwapScratchArrays * SwapShared(plan, 1, false).ranked_words;
  const bool has_views = kernel.name == kLaneKernel && kernel.variant >= kWideLanes;
  return kSavedColourings * plan.colouring_words +
         (has_views ? 2 * wide_view_words(plan.n, plan.strands_per_move) : 0);
}

KernelCall search_call(const Kernel& kernel, std::span<const Launch> jobs) {
  if (jobs.size() > kMaxLaunchJobs) throw FaultError("too many jobs for one launch");
  const auto launches = std::make_shared<Launches>();
  std::ranges::copy(jobs, std::begin(launches->jobs));
  KernelCall call = {kernel, {}, launches, {}};
  const auto uses = [&](const auto*... tables) { (call.buffers.emplace_back(tables), ...); };
  for (const Launch& job : jobs) {
    const PlanView& plan = job.plan;
    const LaneTables& lanes = job.lanes;
    call.blocks.push_back(job.slots / restarts_per_block(kernel));
    uses(plan.moves, plan.strands, plan.copies, plan.move_at, plan.cooling, plan.noise, plan.starts);
    if (kernel.name == kLaneKernel)
      uses(lanes.sources, lanes.leaders, lanes.moves, lanes.weights, lanes.noise);
    if (kernel.name == kSwapKernel) uses(job.swap.lines, job.swap.all_black);
    if (const GeneralTables& general = job.general; kernel.name == kGeneralKernel)
      uses(general.lines, general.crossings, general.cell_lines, general.first_cell_lines, general.bytes);
    call.buffers.emplace_back(job.states, job.slots);
    call.buffers.emplace_back(job.colourings, job.slots * words_per_restart(kernel, plan));
  }
  return call;
}

ThrustCall reduction_call(const Reduction& reduction) {
  ThrustCall call = {nullptr, nullptr, std::make_shared<Reduction>(reduction), {}};
  if constexpr (PEACEABLE_HAS_CUDA) call.cuda_entry = reduce_on_cuda;
  if constexpr (PEACEABLE_HAS_SIM) call.sim_entry = reduce_on_sim;
  call.buffers = {Buffer(reduction.jobs, 1),
                  Buffer(reduction.keys, reduction.results),
                  Buffer(reduction.running, reduction.results),
                  Buffer(reduction.summaries, 1),
                  Buffer(reduction.colourings, reduction.colouring_words),
                  Buffer(reduction.counts, reduction.count_room)};
  return call;
}

}  // namespace peaceable
