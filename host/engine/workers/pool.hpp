// The one pool of workers, for searches, proofs and bounds. It gives each worker a thread, has a
// scheduler hand it numbered work, and retires it if it fails. A worker may be on another MPI rank.
#pragma once

#include <cmath>

#include "host/engine/workers/workers.hpp"

namespace peaceable {

// One worker's part in a job. It holds a piece of work at a time. The pool's lock is held in every call but
// `run` and `is_unwanted`. What `run` throws retires the worker, and what the others throw ends the job.
class Assignment {
 public:
  virtual ~Assignment() = default;

  // False if there is nothing to take until other pieces come back.
  virtual bool take() = 0;
  // False if it was cancelled.
  virtual bool run(const Cancelled& cancelled) = 0;
  virtual void complete() = 0;
  virtual void release() = 0;
  // Whether the piece is no longer wanted.
  virtual bool is_unwanted() const { return false; }
};

// Decides which piece of a job comes next. The pool's lock is held in every call but `assign`.
class Scheduler {
 public:
  virtual ~Scheduler() = default;

  virtual std::unique_ptr<Assignment> assign(Worker& worker) = 0;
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
std::string retire(Workers& workers, const Worker& worker, const std::exception& error);

// Reports on the caller's thread about ten times a second, with a checkpoint every few seconds and at the
// end. Returns whether the job is finished. Throws FaultError when no worker is left.
bool run_pool(Workers& workers, Scheduler& scheduler, const Cancelled& stopped, const Warn& warn);

}  // namespace peaceable
