// Runs a CUDA block on the host, with a fiber for each thread.
//
// A thread runs until it meets a barrier or a warp call; then any thread that is free to run is picked at
// random. So nothing keeps the lanes of a warp together but their own calls. Only sync_warp and sync_block
// order memory.
#pragma once

#include <functional>
#include <utility>

#include "kernels/device/kernel.hpp"
#include "kernels/device/shared_memory.hpp"

namespace peaceable {

class SimulatedBlock;

enum class SyncPoint { kBlockBarrier, kWarpBarrier, kBallot, kBroadcast, kSum, kMax };

// The `site` arguments take the caller's source line.
class SimThreads {
 public:
  SimThreads(SimulatedBlock& simulated, SharedMemory& shared, int block, int index, int count)
      : simulated_(simulated), shared_(shared), block_(block), index_(index), count_(count) {}

  int block() const { return block_; }
  int index() const { return index_; }
  int count() const { return count_; }

  uint32_t load(uint32_t word, int site = __builtin_LINE()) {
    return shared_.touch(word, index_, Access::kRead, site);
  }
  void store(uint32_t word, uint32_t x, int site = __builtin_LINE()) {
    shared_.touch(word, index_, Access::kWrite, site) = x;
  }
  void atomic_xor(uint32_t word, uint32_t x, int site = __builtin_LINE()) { atomic(word, site) ^= x; }
  void atomic_or(uint32_t word, uint32_t x, int site = __builtin_LINE()) { atomic(word, site) |= x; }
  uint32_t atomic_add(uint32_t word, uint32_t x, int site = __builtin_LINE()) {
    return (atomic(word, site) += x) - x;
  }

  struct Array {
    SimThreads* threads;
    int first;

    uint32_t load(int i, int site = __builtin_LINE()) const { return threads->load(first + i, site); }
    void store(int i, uint32_t x, int site = __builtin_LINE()) const { threads->store(first + i, x, site); }
    Array from(int i) const { return {threads, first + i}; }
  };

  Array array(int first) { return {this, first}; }

  // Only one thread runs at a time.
  static uint64_t add_global(uint64_t* total, uint64_t x) { return (*total += x) - x; }
  static uint64_t exchange_global(uint64_t* word, uint64_t x) { return std::exchange(*word, x); }

  void sync_block(int site = __builtin_LINE()) { synchronise(SyncPoint::kBlockBarrier, 0, 0, site); }
  void sync_warp(int site = __builtin_LINE()) { synchronise(SyncPoint::kWarpBarrier, 0, 0, site); }
  uint32_t ballot(bool vote, int site = __builtin_LINE()) {
    return synchronise(SyncPoint::kBallot, vote ? 1 : 0, 0, site);
  }
  uint32_t broadcast(uint32_t x, int lane, int site = __builtin_LINE()) {
    return synchronise(SyncPoint::kBroadcast, x, lane, site);
  }
  uint32_t broadcast_in_quad(uint32_t x, int place, int site = __builtin_LINE()) {
    return broadcast(x, (index_ % kWarpSize & -kQuad) + place, site);
  }
  uint32_t exchange(uint32_t x, int distance, int site = __builtin_LINE()) {
    return broadcast(x, index_ % kWarpSize ^ distance, site);
  }
  uint32_t warp_sum(uint32_t x, int site = __builtin_LINE()) {
    return synchronise(SyncPoint::kSum, x, 0, site);
  }
  uint32_t warp_max(uint32_t x, int site = __builtin_LINE()) {
    return synchronise(SyncPoint::kMax, x, 0, site);
  }

 private:
  uint32_t& atomic(uint32_t word, int site) { return shared_.touch(word, index_, Access::kAtomic, site); }
  uint32_t synchronise(SyncPoint point, uint32_t x, int lane, int site);

  SimulatedBlock& simulated_;
  SharedMemory& shared_;
  int block_;
  int index_;
  int count_;
};

using SimKernel = std::function<void(SimThreads&)>;

// Throws FaultError if the kernel breaks a rule of CUDA. `counts` may be null.
void simulate_block(const SimKernel& kernel, int block, BlockShape shape, std::mt19937& random,
                    SimCounts* counts = nullptr);

}  // namespace peaceable
