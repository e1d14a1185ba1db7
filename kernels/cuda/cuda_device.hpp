// Real GPUs. A build without CUDA has these functions too, and they say so.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "kernels/gpu/device.hpp"

namespace peaceable {

struct GpuInfo {
  int ordinal;  // the CUDA runtime's number, in PCI bus order
  std::string description;
  std::string uuid;
};

// At least one GPU, or FaultError naming what is missing. Call it before starting threads.
std::vector<GpuInfo> list_gpus();

// Each has its own stream, so two of them keep one GPU busy while the host checks.
std::unique_ptr<Device> open_gpu(int ordinal);

}  // namespace peaceable
