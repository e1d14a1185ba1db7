#include "kernels/device/sim_device.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

std::unique_ptr<Device> open_simulated_gpu(uint32_t /*seed*/, SimCounts* /*counts*/) {
  throw FaultError("this build has no cuda-sim: install Thrust and Boost.Context, and rebuild");
}

}  // namespace peaceable
