#include "kernels/device/sim_device.hpp"

#include <thrust/system/cpp/execution_policy.h>

#include <chrono>
#include <cstring>
#include <map>
#include <numeric>

#include "kernels/search/gpu/anneal_lanes.hpp"
#include "kernels/search/gpu/reduce.hpp"
#include "kernels/proof/gpu/kernels.hpp"
#include "kernels/device/simulator.hpp"
#include "peaceable/board/errors.hpp"

namespace peaceable {
namespace {

void run_thread(const Kernel& kernel, const Launch& launch, SimThreads& threads) {
  if (kernel.type == Kernel::kAnnealBlock) return AnnealBlock(threads, launch).run();
  if (kernel.type == Kernel::kSwapBlock) return SwapBlock(threads, launch).run();
  with_lane_variant(kernel.variant,
                    [&](auto variant) { AnnealLanes<variant(), SimThreads>(threads, launch).run(); });
}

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

  void launch(const Kernel& kernel, std::span<const Launch> jobs) override {
    const auto start = std::chrono::steady_clock::now();
    if (jobs.size() > kMaxLaunchJobs) throw FaultError("cuda-sim: too many jobs for one launch");
    std::vector<std::pair<const Launch*, int>> order;
    for (const Launch& launch : jobs) {
      require_on_device(kernel, launch);
      for (int block = 0; block < launch.slots / kernel.restarts_per_block(); ++block)
        order.emplace_back(&launch, block);
    }
    std::shuffle(order.begin(), order.end(), random_);
    for (const auto& next : order) {
      simulate_block([&](SimThreads& threads) { run_thread(kernel, *next.first, threads); }, next.second,
                     kernel.shape, random_, counts_);
    }
    launch_time_ = std::chrono::steady_clock::now() - start;
  }

  double launch_seconds() override { return launch_time_.count(); }

  void launch_proof(const Kernel& kernel, int blocks, const ProofLaunch& launch) override {
    if (blocks < 1) throw FaultError("cuda-sim: a launch with no block");
    for (const auto& [memory, bytes] : buffers_of(kernel, blocks, launch)) require_on_device(memory, bytes);
    std::vector<int> order(blocks);
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), random_);
    for (const int block : order) {
      simulate_block([&](SimThreads& threads) { run_proof_thread(kernel, launch, threads); }, block,
                     kernel.shape, random_, counts_);
    }
  }

  void reduce(const Reduction& reduction, Arena& arena) override {
    require_on_device(reduction.jobs, sizeof(JobResults));
    require_on_device(reduction.keys, sizeof(uint32_t) * reduction.results);
    require_on_device(reduction.running, sizeof(Summary) * reduction.results);
    require_on_device(reduction.summaries, sizeof(Summary));
    require_on_device(reduction.colourings, sizeof(uint32_t) * reduction.colouring_words);
    require_on_device(reduction.counts, sizeof(KeyCount) * reduction.count_room);
    reduce_with(thrust::cpp::par(arena), reduction);
  }

 private:
  void require_on_device(const Kernel& kernel, const Launch& launch) const {
    const PlanView& plan = launch.plan;
    const LaneTables& lanes = launch.lanes;
    std::vector<const void*> tables = {plan.moves,   plan.strands, plan.copies, plan.move_at,
                                       plan.cooling, plan.noise,   plan.starts};
    if (kernel.type == Kernel::kAnnealLanes)
      tables.insert(tables.end(), {lanes.sources, lanes.leaders, lanes.moves, lanes.weights, lanes.noise});
    for (const void* table : tables) require_on_device(table, 0);
    require_on_device(launch.states, launch.slots * sizeof(RestartState));
    require_on_device(launch.colourings, sizeof(uint32_t) * launch.slots * kernel.words_per_restart(plan));
  }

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
