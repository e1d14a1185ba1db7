#include "host/engine/workers/pool.hpp"

#include <fmt/format.h>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

#include "host/engine/workers/explain.hpp"
#include "host/engine/workers/stopwatch.hpp"
#include "peaceable/errors.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

constexpr double kTickSeconds = 0.1;
constexpr double kCheckpointSeconds = 2;

class Pool {
 public:
  Pool(Workers& workers, Scheduler& scheduler, const Warn& warn)
      : workers_(workers), scheduler_(scheduler), warn_(warn) {}
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  ~Pool() { join(); }

  bool supervise(const Cancelled& stopped) {
    std::unique_lock lock(mutex_);
    for (Worker& worker : workers_) {
      if (worker.failed || scheduler_.is_finished()) continue;
      threads_.emplace_back([this, &worker] { work(worker); });
      ++working_;
    }
    for (Stopwatch since_saved; !is_over() && !stopped();) {
      const bool due = since_saved.seconds() > kCheckpointSeconds;
      if (due) since_saved = Stopwatch();
      report(lock, due);
      const std::chrono::duration<double> pause(std::min(kTickSeconds, scheduler_.seconds_to_deadline()));
      news_.wait_for(lock, pause, [&] { return is_over() || scheduler_.has_news(); });
    }
    stopping_ = true;
    // Whoever sent a signal may not wait for the workers.
    if (stopped()) report(lock, true);
    lock.unlock();
    join();
    lock.lock();
    report(lock, true);
    if (fault_) std::rethrow_exception(fault_);
    if (!scheduler_.is_finished() && !stopped()) throw FaultError("no working device is left");
    return scheduler_.is_finished();
  }

 private:
  bool is_over() const { return working_ == 0 || fault_ || scheduler_.is_finished(); }

  void join() {
    {
      const std::lock_guard lock(mutex_);
      stopping_ = true;
    }
    work_available_.notify_all();
    threads_.clear();
  }

  void report(std::unique_lock<std::mutex>& lock, bool checkpoint) {
    const std::vector<std::string> warnings = std::exchange(warnings_, {});
    const std::function<void()> tell = scheduler_.report(checkpoint);
    lock.unlock();
    work_available_.notify_all();
    for (const std::string& warning : warnings) warn_(warning);
    tell();
    lock.lock();
  }

  // Does a step of the worker's own without the lock. If it throws, the worker's device is retired.
  void attempt(Worker& worker, std::unique_lock<std::mutex>& lock, const std::function<void()>& step) {
    lock.unlock();
    try {
      step();
      lock.lock();
    } catch (const std::exception& error) {
      lock.lock();
      if (!worker.failed) warnings_.push_back(retire(workers_, worker, error));
    }
  }

  void run_assignment(Worker& worker, std::unique_lock<std::mutex>& lock) {
    std::unique_ptr<Assignment> assignment;
    attempt(worker, lock, [&] { assignment = scheduler_.assign(worker); });
    while (!stopping_ && !worker.failed && !scheduler_.is_finished()) {
      if (!assignment->take()) {
        if (!scheduler_.is_finished()) work_available_.wait(lock);
        continue;
      }
      bool done = false;
      attempt(worker, lock,
              [&] { done = assignment->run([&] { return stopping_ || assignment->is_unwanted(); }); });
      done && !worker.failed ? assignment->complete() : assignment->release();
      if (!done && !assignment->is_unwanted()) return;
      work_available_.notify_all();
      if (scheduler_.has_news()) news_.notify_all();
    }
  }

  void work(Worker& worker) {
    std::unique_lock lock(mutex_);
    try {
      run_assignment(worker, lock);
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!fault_) fault_ = std::current_exception();
      stopping_ = true;
    }
    --working_;
    work_available_.notify_all();
    news_.notify_all();
  }

  Workers& workers_;
  Scheduler& scheduler_;
  const Warn& warn_;

  std::mutex mutex_;
  std::condition_variable work_available_;
  std::condition_variable news_;
  std::vector<std::string> warnings_;
  std::exception_ptr fault_;
  int working_ = 0;
  std::atomic<bool> stopping_ = false;
  std::vector<std::jthread> threads_;
};

}  // namespace

void warn_of_long_set_up(double seconds, double limit, const Warn& warn) {
  constexpr double kUnnoticedSeconds = 0.2;
  if (seconds > limit + kUnnoticedSeconds)
    warn(fmt::format("set-up alone took {}, which is more than the {} allowed", format_duration(seconds),
                     format_duration(limit)));
}

std::string retire(Workers& workers, const Worker& worker, const std::exception& error) {
  for (Worker& sibling : workers) sibling.failed = sibling.failed || sibling.device == worker.device;
  return fmt::format("{} failed: {}{}", worker.device, explain(error),
                     have_all_failed(workers) ? "" : "; its batch goes to another device");
}

bool run_pool(Workers& workers, Scheduler& scheduler, const Cancelled& stopped, const Warn& warn) {
  return Pool(workers, scheduler, warn).supervise(stopped);
}

}  // namespace peaceable
