// A block of a single thread, so that the CPU can run a block's code as it stands.
#pragma once

#include <algorithm>
#include <utility>

#include "peaceable/search/rules.hpp"

namespace peaceable {

struct OneThread {
  uint32_t* shared;

  static int block() { return 0; }
  static int index() { return 0; }
  static int count() { return 1; }
  static void sync_block() {}
  static uint32_t warp_sum(uint32_t x) { return x; }
  static uint32_t warp_max(uint32_t x) { return x; }

  uint32_t load(uint32_t word) const { return shared[word]; }
  void store(uint32_t word, uint32_t x) const { shared[word] = x; }
  void atomic_xor(uint32_t word, uint32_t x) const { shared[word] ^= x; }
  void atomic_or(uint32_t word, uint32_t x) const { shared[word] |= x; }
  void atomic_max(uint32_t word, uint32_t x) const { shared[word] = std::max(shared[word], x); }
  uint32_t atomic_add(uint32_t word, uint32_t x) const {
    return std::exchange(shared[word], shared[word] + x);
  }
};

}  // namespace peaceable
