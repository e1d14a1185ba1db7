#include "kernels/device/sim_device.hpp"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <map>

#include "kernels/device/simulator.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

class SimDevice final : public Device {
 public:
  SimDevice(uint32_t seed, SimCounts* counts) : random_(seed), counts_(counts) {}

  std::string backend_name() const override { return "cuda-sim"; }

  void* allocate(size_t bytes) override {
    std::vector<char> memory(bytes);
    uint32_t garbage = random_();
    for (char& byte : memory) byte = static_cast<char>((garbage = garbage * 1664525 + 1013904223) >> 24U);
    char* address = memory.data();
    allocations_[address] = std::move(memory);
    return address;
  }

  void release(void* memory) noexcept override { allocations_.erase(static_cast<char*>(memory)); }

  void upload(void* to, const void* from, size_t bytes) override {
    require_on_device(to, bytes);
    std::memcpy(to, from, bytes);
  }

  void download(void* to, const void* from, size_t bytes) override {
    require_on_device(from, bytes);
    std::memcpy(to, from, bytes);
  }

  // So each buffer is allocated singly, where AddressSanitizer sees its ends.
  bool allocation_stalls() const override { return false; }

  int resident_blocks(const Kernel& /*kernel*/) override { return 2; }

  void launch(const KernelCall& call) override {
    const auto start = std::chrono::steady_clock::now();
    for (const auto [first, bytes] : call.buffers) require_on_device(first, bytes);
    std::vector<std::pair<int, int>> order;  // row and block
    for (int row = 0; row < std::ssize(call.blocks); ++row) {
      for (int block = 0; block < call.blocks[row]; ++block) order.emplace_back(row, block);
    }
    if (order.empty()) throw FaultError("cuda-sim: a launch with no block");
    std::shuffle(order.begin(), order.end(), random_);
    for (const auto& next : order) {
      simulate_block(
          [&](SimThreads& threads) { call.kernel.sim_entry(threads, call.argument.get(), next.first); },
          next.second, call.kernel.shape, random_, counts_);
    }
    launch_time_ = std::chrono::steady_clock::now() - start;
  }

  double launch_seconds() override { return launch_time_.count(); }

  void run_thrust(const ThrustCall& call, Arena& arena) override {
    for (const auto [first, bytes] : call.buffers) require_on_device(first, bytes);
    call.sim_entry(arena, call.argument.get());
  }

 private:
  // A host pointer would work here and fail on a GPU.
  void require_on_device(const void* memory, size_t bytes) const {
    const auto* first = static_cast<const char*>(memory);
    auto allocation = allocations_.upper_bound(first);
    if (allocation != allocations_.begin()) {
      --allocation;
      if (first + bytes <= allocation->first + allocation->second.size()) return;
    }
    throw FaultError("cuda-sim: a pointer does not lie in device memory");
  }

  std::mt19937 random_;
  SimCounts* counts_;
  std::chrono::duration<double> launch_time_{};
  std::map<const char*, std::vector<char>> allocations_;
};

}  // namespace

std::unique_ptr<Device> open_simulated_gpu(uint32_t seed, SimCounts* counts) {
  return std::make_unique<SimDevice>(seed, counts);
}

}  // namespace peaceable
