// The launcher, shared by `cuda` and `cuda-sim`.
#pragma once

#include "kernels/backend.hpp"
#include "kernels/gpu/device.hpp"

namespace peaceable {

struct LaunchOptions {
  double launch_seconds = 0.1;
  int threads = 0;  // of a restart's block, a multiple of 32; 0 takes block_kernel's choice
};

std::unique_ptr<Backend> make_gpu_backend(std::unique_ptr<Device> device, LaunchOptions options = {});

}  // namespace peaceable
