// A kernel and a call of it, in the form that a real GPU and the simulator both take.
#pragma once

#include <compare>
#include <memory>
#include <string_view>
#include <type_traits>
#include <vector>

#include "kernels/device/bits.hpp"

namespace peaceable {

class Arena;
class SimThreads;

constexpr int kMaxBlockThreads = 256;
constexpr int kMaxSharedWords = 48 * 1024 / 4;  // what every GPU allows without opting in

struct BlockShape {
  int threads;
  int shared_words;

  auto operator<=>(const BlockShape&) const = default;
};

// One thread of a kernel in the simulator. `row` is its block's y.
using SimEntry = void (*)(SimThreads& threads, const void* argument, int row);

struct Kernel {
  std::string_view name;
  int variant;  // its template argument, if it has one
  BlockShape shape;
  const void* cuda_entry = nullptr;  // null in a build without CUDA
  SimEntry sim_entry = nullptr;      // null in a build without the simulator
};

// Device memory that a call uses. The simulator requires at least these bytes to be there.
struct Buffer {
  template <class T>
  Buffer(const T* from, size_t count = 0) : first(from), bytes(count * sizeof(T)) {}

  const void* first;
  size_t bytes;
};

// A call owns its argument, so it can wait in a queue.
struct KernelCall {
  Kernel kernel;
  std::vector<int> blocks;  // that have work, in each row of the grid
  std::shared_ptr<const void> argument;
  std::vector<Buffer> buffers;
};

// A call of Thrust's algorithms, which take their temporaries from the arena.
struct ThrustCall {
  void (*cuda_entry)(void* stream, Arena& arena, const void* argument);
  void (*sim_entry)(Arena& arena, const void* argument);
  std::shared_ptr<const void> argument;
  std::vector<Buffer> buffers;
};

// Returns visit(`variant` as a compile-time constant).
template <int kFirst, int kLast, class Visit>
auto with_variant(int variant, const Visit& visit) {
  if constexpr (kLast > kFirst) {
    if (variant != kLast) return with_variant<kFirst, kLast - 1>(variant, visit);
  }
  return visit(std::integral_constant<int, kLast>());
}

}  // namespace peaceable
