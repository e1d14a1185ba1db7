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
constexpr size_t kThrustBytes = size_t{16} << 20U;  // enough to sort a flight's results

// A call that is given up may still end later, so all that it touches is here or in its own captures.
struct Backstage {
  std::unique_ptr<Device> device;
  std::optional<Arena> temporaries;

  std::mutex mutex;
  std::condition_variable posted;
  std::packaged_task<void()> call;
  bool closing = false;
  std::shared_ptr<Backstage> keep;  // itself, if it must never be destroyed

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
  explicit GuardedDevice(Guard guard) : guard_(std::move(guard)), thread_(&Backstage::serve, stage_) {}
  GuardedDevice(const GuardedDevice&) = delete;
  GuardedDevice& operator=(const GuardedDevice&) = delete;

  ~GuardedDevice() override {
    quietly([](Backstage& stage) {
      stage.temporaries.reset();
      stage.device.reset();
    });
    {
      const std::lock_guard lock(stage_->mutex);
      stage_->closing = true;
    }
    stage_->posted.notify_one();
    thread_.detach();
  }

  void open(std::function<std::unique_ptr<Device>()> open) {
    call(
        [open = std::move(open)](Backstage& stage) {
          stage.device = open();
          stage.temporaries.emplace(*stage.device, stage.device->allocation_stalls() ? kThrustBytes : 0);
        },
        kLoadingFactor);
  }

  std::string backend_name() const override { return stage_->device->backend_name(); }
  bool allocation_stalls() const override { return stage_->device->allocation_stalls(); }

  void* allocate(size_t bytes) override {
    return ask([=](Backstage& stage) { return stage.device->allocate(bytes); });
  }

  // A lost card keeps what it holds, as even freeing that might hang.
  void release(void* memory) noexcept override {
    queued_.emplace_back([=](Backstage& stage) { stage.device->release(memory); });
  }

  void upload(void* to, const void* from, size_t bytes) override {
    const auto* first = static_cast<const char*>(from);
    queued_.emplace_back([=, copy = std::vector(first, first + bytes)](Backstage& stage) {
      stage.device->upload(to, copy.data(), bytes);
    });
  }

  void download(void* to, const void* from, size_t bytes) override {
    const std::vector<char> copy = ask([=](Backstage& stage) {
      std::vector<char> memory(bytes);
      stage.device->download(memory.data(), from, bytes);
      return memory;
    });
    std::memcpy(to, copy.data(), bytes);
  }

  int resident_blocks(const Kernel& kernel) override {
    return ask([=](Backstage& stage) { return stage.device->resident_blocks(kernel); }, kLoadingFactor);
  }

  void launch(const Kernel& kernel, std::span<const Launch> jobs) override {
    queued_.emplace_back([=, copy = std::vector(jobs.begin(), jobs.end())](Backstage& stage) {
      stage.device->launch(kernel, copy);
    });
  }

  double launch_seconds() override {
    return ask([](Backstage& stage) { return stage.device->launch_seconds(); });
  }

  void launch_proof(const Kernel& kernel, int blocks, const ProofLaunch& launch) override {
    queued_.emplace_back([=](Backstage& stage) { stage.device->launch_proof(kernel, blocks, launch); });
  }

  void reduce(const Reduction& reduction, Arena& /*arena*/) override {
    queued_.emplace_back([=](Backstage& stage) {
      const Arena::Scope scope(stage.temporaries.value());
      stage.device->reduce(reduction, *stage.temporaries);
    });
  }

 private:
  using Call = std::function<void(Backstage&)>;

  template <class Function>
  std::invoke_result_t<Function, Backstage&> ask(Function function, double factor = 1) {
    const auto answer = std::make_shared<std::invoke_result_t<Function, Backstage&>>();
    call([answer, function = std::move(function)](Backstage& stage) { *answer = function(stage); }, factor);
    return std::move(*answer);
  }

  void quietly(Call step) noexcept try { call(std::move(step)); } catch (const std::exception&) {
    stage_->keep = stage_;
  }

  void call(Call step, double factor = 1) {
    queued_.push_back(std::move(step));
    std::packaged_task<void()> task([&stage = *stage_, steps = std::exchange(queued_, {})] {
      for (const Call& next : steps) next(stage);
    });
    guard_.health->require_alive();
    std::future<void> done = task.get_future();
    {
      const std::lock_guard lock(stage_->mutex);
      stage_->call = std::move(task);
    }
    stage_->posted.notify_one();
    await(done, guard_.seconds * factor);
    try {
      done.get();
    } catch (const LostDeviceError& error) {
      guard_.health->lose(error.what());
      guard_.health->require_alive();
    }
  }

  // It counts naps, and not the clock, which would run on while the process is suspended.
  void await(const std::future<void>& done, double seconds) {
    constexpr std::chrono::duration<double> kNap(0.05);
    for (int naps = 1; done.wait_for(kNap) != std::future_status::ready; ++naps) {
      if (naps * kNap.count() >= seconds) {
        guard_.on_hang();
        guard_.health->lose(fmt::format("it gave no answer in {:g} s", seconds));
      }
      guard_.health->require_alive();
    }
  }

  Guard guard_;
  std::vector<Call> queued_;  // they go to the thread with the next call that has an answer
  std::shared_ptr<Backstage> stage_ = std::make_shared<Backstage>();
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
