// The searches' kernels, and the shapes of their blocks. docs/performance.md weighs the alternatives.
#pragma once

#include <span>

#include "kernels/device/kernel.hpp"
#include "kernels/search/gpu/reduction.hpp"

namespace peaceable {

constexpr std::string_view kAnnealKernel = "anneal";
constexpr std::string_view kSwapKernel = "swap";
constexpr std::string_view kLaneKernel = "lanes";  // its variants are in lane_plan.hpp
constexpr std::string_view kGeneralKernel = "general";

// How many copies of its state (swap_plan.hpp) a block of swap search keeps.
int swap_copies(const PlanView& plan);

// The kernel that gives each restart a block.
Kernel block_kernel(Method method, const PlanView& plan);
// The variant of swap search that takes any board, with about so many threads, or with 0 the best number.
Kernel swap_kernel_on_warps(const PlanView& plan, int threads);
// The kernel that gives each restart of annealing a thread.
Kernel lane_kernel(Board board);
// The kernel of both methods on a general board, which gives each restart a thread too.
Kernel general_kernel();

inline int restarts_per_block(const Kernel& kernel) {
  return kernel.name == kLaneKernel || kernel.name == kGeneralKernel ? kWarpSize : 1;
}
// The words that a restart needs at Launch::colourings.
size_t words_per_restart(const Kernel& kernel, const PlanView& plan);

// Runs at most kMaxLaunchJobs jobs side by side. The call's argument is a Launches.
KernelCall search_call(const Kernel& kernel, std::span<const Launch> jobs);
ThrustCall reduction_call(const Reduction& reduction);

// The compiled code, from kernels.cu, reductions.cu and sim_kernels.cpp.
const void* search_cuda_entry(const Kernel& kernel);
SimEntry search_sim_entry(const Kernel& kernel);
void reduce_on_cuda(void* stream, Arena& arena, const void* reduction);
void reduce_on_sim(Arena& arena, const void* reduction);

}  // namespace peaceable
