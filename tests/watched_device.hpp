// Simulated GPUs for the tests to spy on and to spoil.
#pragma once

#include "kernels/device/sim_device.hpp"
#include "kernels/search/gpu/kernels.hpp"

namespace peaceable {

// The jobs of a search's call, and none for a proof's.
inline std::vector<Launch> jobs_of(const KernelCall& call) {
  if (call.kernel.name != kAnnealKernel && call.kernel.name != kSwapKernel &&
      call.kernel.name != kLaneKernel && call.kernel.name != kGeneralKernel)
    return {};
  const auto* const first = std::begin(static_cast<const Launches*>(call.argument.get())->jobs);
  return {first, first + call.blocks.size()};
}

// Passes every call on to a simulator.
class RelayDevice : public Device {
 public:
  std::string backend_name() const override { return inner_->backend_name(); }
  void* allocate(size_t bytes) override { return inner_->allocate(bytes); }
  void release(void* memory) noexcept override { inner_->release(memory); }
  bool allocation_stalls() const override { return false; }
  void upload(void* to, const void* from, size_t bytes) override { inner_->upload(to, from, bytes); }
  void download(void* to, const void* from, size_t bytes) override { inner_->download(to, from, bytes); }
  int resident_blocks(const Kernel& kernel) override { return inner_->resident_blocks(kernel); }
  void launch(const KernelCall& call) override { inner_->launch(call); }
  double launch_seconds() override { return inner_->launch_seconds(); }
  void run_thrust(const ThrustCall& call, Arena& arena) override { inner_->run_thrust(call, arena); }

 private:
  std::unique_ptr<Device> inner_ = open_simulated_gpu(1);
};

struct DeviceLog {
  struct Entry {
    Kernel kernel;
    std::vector<Launch> jobs;  // none for a proof
  };

  std::vector<Entry> launches;
  int allocations = 0;
  int downloads = 0;
};

// Notes what it is asked to do.
class WatchedDevice final : public RelayDevice {
 public:
  explicit WatchedDevice(DeviceLog& log, bool stalls = false) : log_(log), stalls_(stalls) {}

  void* allocate(size_t bytes) override {
    ++log_.allocations;
    return RelayDevice::allocate(bytes);
  }
  bool allocation_stalls() const override { return stalls_; }
  void download(void* to, const void* from, size_t bytes) override {
    ++log_.downloads;
    RelayDevice::download(to, from, bytes);
  }
  void launch(const KernelCall& call) override {
    log_.launches.push_back({call.kernel, jobs_of(call)});
    RelayDevice::launch(call);
  }

 private:
  DeviceLog& log_;
  bool stalls_;
};

}  // namespace peaceable
