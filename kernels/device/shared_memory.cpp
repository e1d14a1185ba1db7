#include "kernels/device/shared_memory.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "kernels/device/bits.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

SharedMemory::SharedMemory(int words, int threads, std::mt19937& garbage, SimCounts* counts)
    : words_(words),
      accessors_(words),
      warp_epochs_(threads / kWarpSize),
      counts_(counts),
      sites_(threads / kWarpSize) {
  for (uint32_t& word : words_) word = static_cast<uint32_t>(garbage());
}

uint32_t& SharedMemory::touch(uint32_t word, int thread, Access access, int site) {
  if (word >= words_.size()) {
    throw FaultError(
        fmt::format("thread {} reaches word {}, past the {} words of shared memory (source line {})", thread,
                    word, words_.size(), site));
  }
  const int warp = thread / kWarpSize;
  const uint32_t warp_epoch = warp_epochs_[warp];
  for (const Access earlier : {Access::kRead, Access::kWrite, Access::kAtomic}) {
    if (earlier == access && access != Access::kWrite) continue;
    const Accessors& others = accessors_[word][static_cast<int>(earlier)];
    if (others.block_epoch == block_epoch_ &&
        (others.warp != warp || (others.warp_epoch == warp_epoch && others.thread != thread))) {
      throw FaultError(fmt::format(
          "thread {} races for shared word {}: a barrier is missing (source line {})", thread, word, site));
    }
  }

  Accessors& accessors = accessors_[word][static_cast<int>(access)];
  if (accessors.block_epoch != block_epoch_ ||
      (accessors.warp == warp && accessors.warp_epoch != warp_epoch)) {
    accessors = {block_epoch_, warp_epoch, warp, thread};
  } else if (accessors.warp != warp) {
    accessors.warp = kSeveral;
  } else if (accessors.thread != thread) {
    accessors.thread = kSeveral;
  }

  if (counts_ != nullptr) {
    Site& requests = sites_[warp][3 * site + static_cast<int>(access)];
    requests.access = access;
    requests.words[thread % kWarpSize].push_back(word);
  }
  return words_[word];
}

void SharedMemory::after_block_barrier() {
  ++block_epoch_;
  for (int warp = 0; warp < std::ssize(sites_); ++warp) count_requests(warp);
}

void SharedMemory::count_requests(int warp) {
  for (const auto& [line, site] : sites_[warp]) {
    for (size_t i = 0;; ++i) {
      std::vector<uint32_t> request;
      for (const auto& lane : site.words) {
        if (i < lane.size()) request.push_back(lane[i]);
      }
      if (request.empty()) break;
      // Lanes share one read or write of a word, but their atomics take turns.
      std::sort(request.begin(), request.end());
      if (site.access != Access::kAtomic)
        request.erase(std::unique(request.begin(), request.end()), request.end());
      std::array<int, 32> per_bank{};
      for (const uint32_t word : request) ++per_bank[word % per_bank.size()];
      ++counts_->shared_requests;
      counts_->bank_conflicts += *std::max_element(per_bank.begin(), per_bank.end()) - 1;
    }
  }
  sites_[warp].clear();
}

}  // namespace peaceable
