#include "kernels/device/cuda_device.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

constexpr const char* kNoCuda =
    "this build has no CUDA code: install the CUDA Toolkit (12 or later) and rebuild";

std::vector<GpuInfo> list_gpus() { throw FaultError(kNoCuda); }

std::unique_ptr<Device> open_gpu(int /*ordinal*/) { throw FaultError(kNoCuda); }

}  // namespace peaceable
