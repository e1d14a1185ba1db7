// Device memory for a launch and for Thrust's temporaries, cut from one slab that is allocated once.
#pragma once

#include <vector>

#include "kernels/device/device.hpp"

namespace peaceable {

class Arena {
 public:
  // What does not fit the slab is allocated singly.
  Arena(Device& device, size_t slab_bytes);
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  template <class T>
  T* take(size_t count) {
    return reinterpret_cast<T*>(allocate(static_cast<std::ptrdiff_t>(count * sizeof(T))));
  }

  // A scope gives back, when it ends, all that was taken while it lived.
  class Scope {
   public:
    explicit Scope(Arena& arena) : arena_(arena), used_(arena.used_), singles_(arena.singles_.size()) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { arena_.rewind(used_, singles_); }

   private:
    Arena& arena_;
    size_t used_;
    size_t singles_;
  };

  // These members make an arena an allocator for Thrust.
  using value_type = char;
  char* allocate(std::ptrdiff_t bytes);
  void deallocate(char* /*block*/, size_t /*bytes*/) {}

 private:
  void rewind(size_t used, size_t singles) noexcept;

  Device& device_;
  size_t slab_bytes_;
  char* slab_;
  size_t used_ = 0;
  std::vector<void*> singles_;
};

}  // namespace peaceable
