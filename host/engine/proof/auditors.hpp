// The cores that do some of a GPU's work again. All the GPUs of a process share them.
#pragma once

#include <condition_variable>
#include <mutex>

#include "kernels/proof/decider.hpp"

namespace peaceable::proof {

// Any thread may use it at any time.
class Auditors {
 public:
  // One audit takes at most its GPU's share of the threads. `simd` is as in ProofHardware.
  Auditors(int threads, int gpus, std::string simd = {});

  int threads_per_audit() const { return threads_per_audit_; }

  // Does Decider::decide with the units shared among threads. `cancelled` is asked on all of them.
  Findings decide(const Question& question, Range units, size_t stride, const Cancelled& cancelled);
  // Lends one decider, as soon as a thread is free.
  void use(const Question& question, const Cancelled& cancelled, const std::function<void(Decider&)>& work);

 private:
  struct Auditor {
    Question question;
    std::unique_ptr<Decider> decider;  // made at its first use
  };

  const int threads_per_audit_;
  const std::string simd_;
  std::mutex mutex_;
  std::condition_variable returned_;
  std::vector<Auditor> free_;
};

}  // namespace peaceable::proof
