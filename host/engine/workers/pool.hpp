// The one pool of workers, for searches, proofs and bounds. It gives each worker of a fleet a thread, has a
// dealer hand it numbered work, and retires it if it fails. A worker may be on another MPI rank.
#pragma once

#include <cmath>

#include "host/engine/workers/workers.hpp"

namespace peaceable {

// One worker's part in a job. It holds a piece of work at a time. The pool's lock is held in every call but
// `run` and `is_moot`. What `run` throws retires the worker, and what the others throw ends the job.
class Shift {
 public:
  virtual ~Shift() = default;

  // False if there is nothing to take until other pieces come back.
  virtual bool take() = 0;
  // False if it was cancelled.
  virtual bool run(const Cancelled& cancelled) = 0;
  virtual void complete() = 0;
  virtual void release() = 0;
  // Whether the piece is no longer wanted.
  virtual bool is_moot() const { return false; }
};

// The books of a job. The pool's lock is held in every call but `begin_shift`.
class Dealer {
 public:
  virtual ~Dealer() = default;

  virtual std::unique_ptr<Shift> begin_shift(Worker& worker) = 0;
  virtual bool is_finished() const = 0;
  // Whether to report before the next tick, and how soon time alone could finish the job.
  virtual bool has_news() const { return false; }
  virtual double seconds_to_deadline() const { return HUGE_VAL; }
  // Notes how things stand, and may add work. The function that tells of it may be slow, so it is called
  // without the lock.
  virtual std::function<void()> report(bool checkpoint) = 0;
};

// Warns if a job's set-up took noticeably longer than its time limit.
void warn_of_long_set_up(double seconds, double limit, const Warn& warn);

// Marks all the workers of its device as failed. Returns the warning to give.
std::string retire(Fleet& fleet, const Worker& worker, const std::exception& error);

// Reports on the caller's thread about ten times a second, with a checkpoint every few seconds and at the
// end. Returns whether the job is finished. Throws FaultError when no worker is left.
bool run_pool(Fleet& fleet, Dealer& dealer, const Cancelled& stopped, const Warn& warn);

}  // namespace peaceable
