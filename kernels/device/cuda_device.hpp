// Real GPUs. A build without CUDA has these functions too, and they say so.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "kernels/device/device.hpp"

namespace peaceable {

struct GpuInfo {
  int ordinal;  // the CUDA runtime's number
  std::string description;
  std::string uuid;
  std::array<int, 3> pci_address{};
  bool is_mig = false;  // an instance, whose UUID may be that of its whole card
  int multiprocessors = 1;
};

// The process was forked from one that had used CUDA.
struct ForkedError : FaultError {
  using FaultError::FaultError;
};

// Lists at least one GPU, or throws a FaultError that names what is missing.
std::vector<GpuInfo> list_gpus();

// Each has its own stream, so two of them keep one GPU busy while the host checks. Its calls have a deadline.
std::unique_ptr<Device> open_gpu(int ordinal);

}  // namespace peaceable
