// Simulated GPUs for the tests to spy on and to spoil.
#pragma once

#include "kernels/device/sim_device.hpp"

namespace peaceable {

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
  void launch(const Kernel& kernel, std::span<const Launch> jobs) override { inner_->launch(kernel, jobs); }
  double launch_seconds() override { return inner_->launch_seconds(); }
  void launch_proof(const Kernel& kernel, int blocks, const ProofLaunch& launch) override {
    inner_->launch_proof(kernel, blocks, launch);
  }
  void reduce(const Reduction& reduction, Arena& arena) override { inner_->reduce(reduction, arena); }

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
  void launch(const Kernel& kernel, std::span<const Launch> jobs) override {
    log_.launches.push_back({kernel, {jobs.begin(), jobs.end()}});
    RelayDevice::launch(kernel, jobs);
  }
  void launch_proof(const Kernel& kernel, int blocks, const ProofLaunch& launch) override {
    log_.launches.push_back({kernel, {}});
    RelayDevice::launch_proof(kernel, blocks, launch);
  }

 private:
  DeviceLog& log_;
  bool stalls_;
};

}  // namespace peaceable
