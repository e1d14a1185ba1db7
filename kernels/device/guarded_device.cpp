#include "kernels/device/guarded_device.hpp"

#include <fmt/format.h>

#include <condition_variable>
#include <cstring>
#include <future>
#include <optional>
#include <thread>
#include <utility>

#include "kernels/device/arena.hpp"

namespace peaceable {
namespace {

constexpr double kLoadingFactor = 20;
constexpr size_t kThrustBytes = size_t{16} << 20U;  // enough to sort a launch group's results

// A call that is given up may still end later, so all that it touches is here or in its own captures.
struct DeviceThread {
  std::unique_ptr<Device> device;
  std::optional<Arena> temporaries;

  std::mutex mutex;
  std::condition_variable posted;
  std::packaged_task<void()> call;
  bool closing = false;
  std::shared_ptr<DeviceThread> keep;  // itself, if it must never be destroyed

  void serve() {
    for (;;) {
      std::unique_lock lock(mutex);
      posted.wait(lock, [&] { return call.valid() || closing; });
      if (!call.valid()) return;
      std::packaged_task<void()> next = std::move(call);
      lock.unlock();
      next();
    }
  }
};

class GuardedDevice final : public Device {
 public:
  explicit GuardedDevice(Guard guard) : guard_(std::move(guard)), thread_(&DeviceThread::serve, state_) {}
  GuardedDevice(const GuardedDevice&) = delete;
  GuardedDevice& operator=(const GuardedDevice&) = delete;

  ~GuardedDevice() override {
    quietly([](DeviceThread& state) {
      state.temporaries.reset();
      state.device.reset();
    });
    {
      const std::lock_guard lock(state_->mutex);
      state_->closing = true;
    }
    state_->posted.notify_one();
    thread_.detach();
  }

  void open(std::function<std::unique_ptr<Device>()> open) {
    call(
        [open = std::move(open)](DeviceThread& state) {
          state.device = open();
          state.temporaries.emplace(*state.device, state.device->allocation_stalls() ? kThrustBytes : 0);
        },
        kLoadingFactor);
  }

  std::string backend_name() const override { return state_->device->backend_name(); }
  bool allocation_stalls() const override { return state_->device->allocation_stalls(); }

  void* allocate(size_t bytes) override {
    return ask([=](DeviceThread& state) { return state.device->allocate(bytes); });
  }

  // A lost card keeps what it holds, as even freeing that might hang.
  void release(void* memory) noexcept override {
    queued_.emplace_back([=](DeviceThread& state) { state.device->release(memory); });
  }

  void upload(void* to, const void* from, size_t bytes) override {
    const auto* first = static_cast<const char*>(from);
    queued_.emplace_back([=, copy = std::vector(first, first + bytes)](DeviceThread& state) {
      state.device->upload(to, copy.data(), bytes);
    });
  }

  void download(void* to, const void* from, size_t bytes) override {
    const std::vector<char> copy = ask([=](DeviceThread& state) {
      std::vector<char> memory(bytes);
      state.device->download(memory.data(), from, bytes);
      return memory;
    });
    std::memcpy(to, copy.data(), bytes);
  }

  int resident_blocks(const Kernel& kernel) override {
    return ask([=](DeviceThread& state) { return state.device->resident_blocks(kernel); }, kLoadingFactor);
  }

  void launch(const KernelCall& kernel_call) override {
    queued_.emplace_back([=](DeviceThread& state) { state.device->launch(kernel_call); });
  }

  double launch_seconds() override {
    return ask([](DeviceThread& state) { return state.device->launch_seconds(); });
  }

  void run_thrust(const ThrustCall& thrust_call, Arena& /*arena*/) override {
    queued_.emplace_back([=](DeviceThread& state) {
      const Arena::Scope scope(state.temporaries.value());
      state.device->run_thrust(thrust_call, *state.temporaries);
    });
  }

 private:
  using Call = std::function<void(DeviceThread&)>;

  template <class Function>
  std::invoke_result_t<Function, DeviceThread&> ask(Function function, double factor = 1) {
    const auto answer = std::make_shared<std::invoke_result_t<Function, DeviceThread&>>();
    call([answer, function = std::move(function)](DeviceThread& state) { *answer = function(state); },
         factor);
    return std::move(*answer);
  }

  void quietly(Call step) noexcept try { call(std::move(step)); } catch (const std::exception&) {
    state_->keep = state_;
  }

  void call(Call step, double factor = 1) {
    queued_.push_back(std::move(step));
    std::packaged_task<void()> task([&state = *state_, steps = std::exchange(queued_, {})] {
      for (const Call& next : steps) next(state);
    });
    guard_.health->require_alive();
    std::future<void> done = task.get_future();
    {
      const std::lock_guard lock(state_->mutex);
      state_->call = std::move(task);
    }
    state_->posted.notify_one();
    await(done, guard_.seconds * factor);
    try {
      done.get();
    } catch (const LostDeviceError& error) {
      guard_.health->lose(error.what());
      guard_.health->require_alive();
    }
  }

  // This counts its pauses, and not the clock, which would run on while the process is suspended.
  void await(const std::future<void>& done, double seconds) {
    constexpr std::chrono::duration<double> kPause(0.05);
    for (int pauses = 1; done.wait_for(kPause) != std::future_status::ready; ++pauses) {
      if (pauses * kPause.count() >= seconds) {
        guard_.on_hang();
        guard_.health->lose(fmt::format("it gave no answer in {:g} s", seconds));
      }
      guard_.health->require_alive();
    }
  }

  Guard guard_;
  std::vector<Call> queued_;  // they go to the thread with the next call that has an answer
  std::shared_ptr<DeviceThread> state_ = std::make_shared<DeviceThread>();
  std::thread thread_;
};

}  // namespace

void CardHealth::lose(const std::string& cause) {
  const std::lock_guard lock(mutex_);
  if (cause_.empty()) cause_ = cause;
}

void CardHealth::require_alive() const {
  const std::lock_guard lock(mutex_);
  if (!cause_.empty()) throw FaultError(cause_ + "; the process must be restarted to use this GPU again");
}

std::unique_ptr<Device> open_guarded(std::function<std::unique_ptr<Device>()> open, Guard guard) {
  auto device = std::make_unique<GuardedDevice>(std::move(guard));
  device->open(std::move(open));
  return device;
}

}  // namespace peaceable
