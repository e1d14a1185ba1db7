// The proofs' kernels, and the shapes of their blocks.
#pragma once

#include "kernels/device/kernel.hpp"
#include "kernels/proof/gpu/node_launch.hpp"
#include "kernels/proof/gpu/pair_launch.hpp"

namespace peaceable::proof {

constexpr std::string_view kListKernel = "list";
constexpr std::string_view kNormKernel = "norms";  // its variants are in pair_launch.hpp
constexpr std::string_view kProbingKernel = "probing";
constexpr std::string_view kFlowKernel = "flows";

// One of the first three, for the torus of this side.
Kernel pair_kernel(std::string_view name, int n);
Kernel flow_kernel();

KernelCall pair_call(std::string_view name, int blocks, const on_torus::PairLaunch& launch);
KernelCall flow_call(const on_grid::NodeLaunch& launch);

// The compiled code, from kernels.cu and sim_kernels.cpp.
const void* proof_cuda_entry(const Kernel& kernel);
SimEntry proof_sim_entry(const Kernel& kernel);

}  // namespace peaceable::proof
