#include <bit>

#include "kernels/gpu/device.hpp"

namespace peaceable {

Scratch::~Scratch() {
  for (const auto& [block, size] : sizes_) device_.release(block);
}

char* Scratch::allocate(std::ptrdiff_t bytes) {
  const size_t size = std::bit_ceil(static_cast<size_t>(bytes));
  if (auto idle = idle_.extract(size)) return idle.mapped();
  char* block = static_cast<char*>(device_.allocate(size));
  sizes_[block] = size;
  return block;
}

void Scratch::deallocate(char* block, size_t /*bytes*/) { idle_.emplace(sizes_.at(block), block); }

}  // namespace peaceable
