#include "kernels/device/fiber.hpp"

#include <boost/context/protected_fixedsize_stack.hpp>
#include <vector>

// GCC says so with the first macro, Clang with the second.
#ifndef __has_feature
#define __has_feature(feature) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/asan_interface.h>
#define PEACEABLE_WITH_ASAN(call) call
#else
#define PEACEABLE_WITH_ASAN(call)
#endif

namespace peaceable {
namespace {

namespace context = boost::context;

// Mapping a stack takes longer than most blocks run, so each host thread keeps its stacks.
class StackPool {
 public:
  ~StackPool() {
    for (context::stack_context& stack : idle_) allocator_.deallocate(stack);
  }

  context::stack_context take() {
    if (idle_.empty()) return allocator_.allocate();
    const context::stack_context stack = idle_.back();
    idle_.pop_back();
    PEACEABLE_WITH_ASAN(__asan_unpoison_memory_region(static_cast<char*>(stack.sp) - stack.size, stack.size));
    return stack;
  }

  void give_back(const context::stack_context& stack) { idle_.push_back(stack); }

 private:
  context::protected_fixedsize_stack allocator_{size_t{128} << 10U};
  std::vector<context::stack_context> idle_;
};

thread_local StackPool pool;

struct PooledStack {
  context::stack_context* taken;

  context::stack_context allocate() const { return *taken = pool.take(); }
  static void deallocate(context::stack_context& stack) { pool.give_back(stack); }
};

}  // namespace

Fiber::Fiber(std::function<void()> body) {
  inside_ = context::fiber(
      std::allocator_arg, PooledStack{&stack_}, [this, body = std::move(body)](context::fiber&& callbacks) {
        PEACEABLE_WITH_ASAN(__sanitizer_finish_switch_fiber(nullptr, &outer_bottom_, &outer_size_));
        outside_ = std::move(callbacks);
        body();
        PEACEABLE_WITH_ASAN(__sanitizer_start_switch_fiber(nullptr, outer_bottom_, outer_size_));
        return std::move(outside_);
      });
}

void Fiber::resume() {
  [[maybe_unused]] void* saved = nullptr;
  PEACEABLE_WITH_ASAN(
      __sanitizer_start_switch_fiber(&saved, static_cast<char*>(stack_.sp) - stack_.size, stack_.size));
  inside_ = std::move(inside_).resume();
  PEACEABLE_WITH_ASAN(__sanitizer_finish_switch_fiber(saved, nullptr, nullptr));
}

void Fiber::suspend() {
  [[maybe_unused]] void* saved = nullptr;
  PEACEABLE_WITH_ASAN(__sanitizer_start_switch_fiber(&saved, outer_bottom_, outer_size_));
  outside_ = std::move(outside_).resume();
  PEACEABLE_WITH_ASAN(__sanitizer_finish_switch_fiber(saved, &outer_bottom_, &outer_size_));
}

}  // namespace peaceable
