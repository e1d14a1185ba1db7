#include "kernels/device/arena.hpp"

#include <utility>

namespace peaceable {

Arena::Arena(Device& device, size_t slab_bytes)
    : device_(device),
      slab_bytes_(slab_bytes),
      slab_(slab_bytes == 0 ? nullptr : static_cast<char*>(device.allocate(slab_bytes))) {}

Arena::~Arena() {
  rewind(0, 0);
  if (slab_ != nullptr) device_.release(slab_);
}

char* Arena::allocate(std::ptrdiff_t bytes) {
  constexpr size_t kAlignment = 256;  // cudaMalloc's
  const size_t size = std::max<std::ptrdiff_t>(bytes, 1);
  const size_t end = used_ + (size + kAlignment - 1) / kAlignment * kAlignment;
  if (end <= slab_bytes_) return slab_ + std::exchange(used_, end);
  return static_cast<char*>(singles_.emplace_back(device_.allocate(size)));
}

void Arena::rewind(size_t used, size_t singles) noexcept {
  used_ = used;
  for (; singles_.size() > singles; singles_.pop_back()) device_.release(singles_.back());
}

}  // namespace peaceable
