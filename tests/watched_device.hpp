// A simulated GPU that notes what it is asked to do.
#pragma once

#include "kernels/sim/sim_device.hpp"
#include "tests/support.hpp"

namespace peaceable {

struct DeviceLog {
  struct Entry {
    Kernel kernel;
    int most_slots;  // of one job
  };

  std::vector<Entry> launches;
  int allocations = 0;
};

class WatchedDevice final : public Device {
 public:
  explicit WatchedDevice(DeviceLog& log, bool stalls = false) : log_(log), stalls_(stalls) {}

  std::string backend_name() const override { return "watched"; }
  void* allocate(size_t bytes) override {
    ++log_.allocations;
    return inner_->allocate(bytes);
  }
  void release(void* memory) noexcept override { inner_->release(memory); }
  bool allocation_stalls() const override { return stalls_; }
  void upload(void* to, const void* from, size_t bytes) override { inner_->upload(to, from, bytes); }
  void download(void* to, const void* from, size_t bytes) override { inner_->download(to, from, bytes); }
  int resident_blocks(const Kernel& kernel) override { return inner_->resident_blocks(kernel); }
  double launch(const Kernel& kernel, std::span<const Launch> jobs) override {
    log_.launches.push_back({kernel, std::ranges::max(jobs, {}, &Launch::slots).slots});
    return inner_->launch(kernel, jobs);
  }
  Summary summarise(const Results& results, Arena& arena) override {
    return inner_->summarise(results, arena);
  }
  void count_values(const Results& results, const Histogram& histogram, Arena& arena) override {
    inner_->count_values(results, histogram, arena);
  }

 private:
  std::unique_ptr<Device> inner_ = open_simulated_gpu(1);
  DeviceLog& log_;
  bool stalls_;
};

}  // namespace peaceable
