// Simulated shared memory. It rejects a word past the end, and two threads that touch one word, not both
// reading or both atomically, with no barrier between them, whichever happened to run first.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <random>
#include <vector>

namespace peaceable {

// Summed over warps, but for `barriers`.
struct SimCounts {
  uint64_t barriers = 0;
  uint64_t warp_calls = 0;
  uint64_t shared_requests = 0;
  uint64_t bank_conflicts = 0;  // the further cycles that those requests take
};

enum class Access : int { kRead, kWrite, kAtomic };

class SharedMemory {
 public:
  // With `counts`, requests and bank conflicts are counted, which is slow.
  SharedMemory(int words, int threads, std::mt19937& garbage, SimCounts* counts);

  // `site` is the source line. Throws FaultError.
  uint32_t& touch(uint32_t word, int thread, Access access, int site);

  void after_block_barrier();
  void after_warp_barrier(int warp) { ++warp_epochs_[warp]; }
  // The warp has converged: count the requests that its lanes have made since it last did.
  void count_requests(int warp);

 private:
  static constexpr int kSeveral = -1;

  // Who has touched a word in one way since the last barrier.
  struct Accessors {
    uint32_t block_epoch = 0;
    uint32_t warp_epoch = 0;
    int warp = 0;
    int thread = 0;
  };

  // What each lane asked for at one source line, in order. The i-th of each lane make one request.
  struct Site {
    Access access = Access::kRead;
    std::array<std::vector<uint32_t>, 32> words;
  };

  std::vector<uint32_t> words_;
  std::vector<std::array<Accessors, 3>> accessors_;
  uint32_t block_epoch_ = 1;
  std::vector<uint32_t> warp_epochs_;
  SimCounts* counts_;
  std::vector<std::map<int, Site>> sites_;
};

}  // namespace peaceable
