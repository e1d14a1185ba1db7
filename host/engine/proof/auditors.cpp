#include "host/engine/proof/auditors.hpp"

#include <atomic>
#include <future>

namespace peaceable::proof {

Auditors::Auditors(int threads, int gpus, std::string simd)
    : threads_per_audit_(std::max(1, threads / gpus)), simd_(std::move(simd)), free_(threads) {}

void Auditors::use(const Question& question, const Cancelled& cancelled,
                   const std::function<void(Decider&)>& work) {
  std::unique_lock lock(mutex_);
  while (!returned_.wait_for(lock, std::chrono::milliseconds(10), [&] { return !free_.empty(); }))
    leave_if(cancelled);
  Auditor auditor = std::move(free_.back());
  free_.pop_back();
  lock.unlock();
  std::exception_ptr error;
  try {
    if (!auditor.decider || auditor.question != question)
      auditor = {question, make_decider(question, {simd_}, cancelled)};
    work(*auditor.decider);
  } catch (...) {
    error = std::current_exception();
  }
  lock.lock();
  free_.push_back(std::move(auditor));
  returned_.notify_one();
  if (error) std::rethrow_exception(error);
}

Findings Auditors::decide(const Question& question, Range units, size_t stride, const Cancelled& cancelled) {
  std::atomic<uint64_t> next = units.first;
  const auto take_units = [&] {
    Findings findings;
    use(question, cancelled, [&](Decider& decider) {
      for (uint64_t unit = next++; unit < units.last; unit = next++) {
        findings.add(decider.decide({unit, unit + 1}, stride, cancelled));
        if (question.first_only && !findings.classes.empty()) next = units.last;
      }
    });
    return findings;
  };
  std::vector<std::future<Findings>> shares(std::min<uint64_t>(threads_per_audit_, units.size()));
  for (std::future<Findings>& share : shares) share = std::async(std::launch::async, take_units);
  Findings total;
  for (std::future<Findings>& share : shares) total.add(share.get());
  return total;
}

}  // namespace peaceable::proof
