// The launcher, shared by `cuda` and `cuda-sim`.
#pragma once

#include "kernels/device/device.hpp"
#include "kernels/search/backend.hpp"
#include "kernels/search/gpu/kernels.hpp"

namespace peaceable {

struct LaunchOptions {
  double launch_seconds = 0.1;
  int threads = 0;  // of a restart's block, a multiple of 32; 0 takes block_kernel's choice
};

// The spot checker does a sample of the restarts again, and any difference is a WrongDeviceError.
std::unique_ptr<Backend> make_gpu_backend(std::unique_ptr<Device> device, LaunchOptions options = {},
                                          std::unique_ptr<Backend> spot_checker = nullptr);

}  // namespace peaceable
