// A Boost.Context fiber that tells AddressSanitizer when the stack changes.
#pragma once

#include <boost/context/fiber.hpp>
#include <functional>

namespace peaceable {

class Fiber {
 public:
  // `body` must not throw, and must have returned before the fiber is destroyed.
  explicit Fiber(std::function<void()> body);
  Fiber(const Fiber&) = delete;
  Fiber& operator=(const Fiber&) = delete;
  ~Fiber() = default;

  void resume();   // from outside: runs until the body suspends or returns
  void suspend();  // from the body

 private:
  boost::context::fiber inside_;
  boost::context::fiber outside_;
  boost::context::stack_context stack_;
  [[maybe_unused]] const void* outer_bottom_ = nullptr;
  [[maybe_unused]] size_t outer_size_ = 0;
};

}  // namespace peaceable
