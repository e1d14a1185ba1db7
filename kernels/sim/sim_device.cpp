#include "kernels/sim/sim_device.hpp"

#include <thrust/system/cpp/execution_policy.h>

#include <cstring>
#include <numeric>

#include "kernels/gpu/reduce.hpp"
#include "kernels/sim/simulator.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

class SimDevice final : public Device {
 public:
  SimDevice(uint32_t seed, SimCounts* counts) : random_(seed), counts_(counts) {}

  std::string backend_name() const override { return "cuda-sim"; }

  void* allocate(size_t bytes) override {
    std::vector<char> memory(bytes);
    for (char& byte : memory) byte = static_cast<char>(random_());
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

  int resident_blocks(Method /*method*/, BlockShape /*shape*/) override { return 2; }

  void launch(Method method, BlockShape shape, int blocks, const Launch& launch) override {
    const PlanView& plan = launch.plan;
    for (const void* table : std::initializer_list<const void*>{
             plan.moves, plan.strands, plan.copies, plan.move_at, plan.cooling, plan.noise, plan.starts}) {
      require_on_device(table, 0);
    }
    require_on_device(launch.states, blocks * sizeof(RestartState));
    require_on_device(launch.colourings, sizeof(uint32_t) * blocks * kSavedColourings * plan.colouring_words);

    const SimKernel kernel = [&](SimThreads& threads) {
      if (method == Method::kSwap) {
        SwapBlock(threads, launch).run();
      } else {
        AnnealBlock(threads, launch).run();
      }
    };
    std::vector<int> order(blocks);
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), random_);
    for (const int block : order) simulate_block(kernel, block, shape, random_, counts_);
  }

  Summary summarise(const Launch& launch, int blocks, Scratch& scratch) override {
    return summarise_with(thrust::cpp::par(scratch), launch, blocks);
  }

  void count_values(const Launch& launch, int blocks, const Histogram& histogram, Scratch& scratch) override {
    require_on_device(histogram.counts, sizeof(int32_t) * histogram.bins);
    require_on_device(histogram.values, sizeof(int32_t) * blocks);
    count_values_with(thrust::cpp::par(scratch), launch, blocks, histogram);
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
  std::map<const char*, std::vector<char>> allocations_;
};

}  // namespace

std::unique_ptr<Device> open_simulated_gpu(uint32_t seed, SimCounts* counts) {
  return std::make_unique<SimDevice>(seed, counts);
}

}  // namespace peaceable
