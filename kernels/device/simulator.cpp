#include "kernels/device/simulator.hpp"

#include <fmt/format.h>

#include <deque>
#include <span>
#include <utility>

#include "kernels/device/fiber.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

class SimulatedBlock {
 public:
  SimulatedBlock(BlockShape shape, std::mt19937& random, SimCounts* counts)
      : random_(random),
        counts_(counts),
        shared_(shape.shared_words, shape.threads, random, counts),
        threads_(shape.threads),
        at_warp_call_(shape.threads / kWarpSize) {}

  void run(const SimKernel& kernel, int block) {
    const int count = static_cast<int>(threads_.size());
    for (int index = 0; index < count; ++index) {
      fibers_.emplace_back([&, index] {
        SimThreads threads(*this, shared_, block, index, count);
        try {
          if (fault_.empty()) kernel(threads);
        } catch (const std::exception& error) {
          if (fault_.empty()) fault_ = error.what();
        }
        threads_[index].finished = true;
      });
      runnable_.push_back(index);
    }
    while (!runnable_.empty() && fault_.empty()) {
      std::swap(runnable_[random_below(random_(), static_cast<int>(runnable_.size()))], runnable_.back());
      const int index = runnable_.back();
      runnable_.pop_back();
      fibers_[index].resume();
    }
    // Whoever is left can never go on. Resumed after a fault, they unwind.
    for (int index = 0; index < count; ++index) {
      const Thread& thread = threads_[index];
      if (thread.finished) continue;
      if (fault_.empty()) fault_ = unreached(thread);
      fibers_[index].resume();
    }
    if (!fault_.empty()) throw FaultError(fmt::format("cuda-sim, block {}: {}", block, fault_));
    shared_.after_block_barrier();
  }

  uint32_t synchronise(int index, SyncPoint point, uint32_t x, int lane, int site) {
    threads_[index] = {point, site, x, lane};
    const int warp = index / kWarpSize;
    if (point == SyncPoint::kBlockBarrier) {
      if (++at_barrier_ == std::ssize(threads_)) release_block();
    } else if (++at_warp_call_[warp] == kWarpSize) {
      release_warp(warp);
    }
    fibers_[index].suspend();
    if (!fault_.empty()) throw FaultError(fault_);
    return threads_[index].result;
  }

 private:
  struct Thread {
    SyncPoint point = SyncPoint::kBlockBarrier;
    int site = 0;
    uint32_t argument = 0;
    int source_lane = 0;
    uint32_t result = 0;
    bool finished = false;
  };

  static std::string unreached(const Thread& thread) {
    return fmt::format("not all threads reach the {} at source line {}",
                       thread.point == SyncPoint::kBlockBarrier ? "barrier" : "warp call", thread.site);
  }

  void wake(int first, int count) {
    for (int index = first; index < first + count; ++index) {
      if (threads_[index].point != threads_[first].point || threads_[index].site != threads_[first].site) {
        throw FaultError(unreached(threads_[first]));
      }
      runnable_.push_back(index);
    }
  }

  void release_block() {
    wake(0, std::exchange(at_barrier_, 0));
    shared_.after_block_barrier();
    if (counts_ != nullptr) ++counts_->barriers;
  }

  void release_warp(int warp) {
    const int first = warp * kWarpSize;
    wake(first, std::exchange(at_warp_call_[warp], 0));
    const std::span lanes(&threads_[first], kWarpSize);
    const SyncPoint point = lanes[0].point;
    uint32_t total = 0;
    for (int lane = 0; lane < kWarpSize; ++lane) {
      const uint32_t x = lanes[lane].argument;
      total = point == SyncPoint::kMax ? std::max(total, x)
                                       : total + (point == SyncPoint::kBallot ? x << lane : x);
    }
    for (Thread& lane : lanes) {
      if (lane.source_lane < 0 || lane.source_lane >= kWarpSize) throw FaultError("a broadcast from no lane");
      lane.result = point == SyncPoint::kBroadcast ? lanes[lane.source_lane].argument : total;
    }
    if (point == SyncPoint::kWarpBarrier) shared_.after_warp_barrier(warp);
    if (counts_ == nullptr) return;
    ++counts_->warp_calls;
    shared_.count_requests(warp);
  }

  std::mt19937& random_;
  SimCounts* counts_;
  SharedMemory shared_;
  std::vector<Thread> threads_;
  std::deque<Fiber> fibers_;
  std::vector<int> runnable_;
  std::vector<int> at_warp_call_;
  int at_barrier_ = 0;
  std::string fault_;
};

uint32_t SimThreads::synchronise(SyncPoint point, uint32_t x, int lane, int site) {
  return simulated_.synchronise(index_, point, x, lane, site);
}

void simulate_block(const SimKernel& kernel, int block, BlockShape shape, std::mt19937& random,
                    SimCounts* counts) {
  if (shape.threads < kWarpSize || shape.threads > kMaxBlockThreads || shape.threads % kWarpSize != 0 ||
      shape.shared_words > kMaxSharedWords) {
    throw FaultError(fmt::format("cuda-sim: no GPU would launch {} threads with {} shared words",
                                 shape.threads, shape.shared_words));
  }
  SimulatedBlock(shape, random, counts).run(kernel, block);
}

}  // namespace peaceable
