// Several machines through MPI. Rank 0 runs the job and keeps the store; to it, the other ranks' workers
// are more of its own. So a cluster's results are those of one process.
#pragma once

#include <memory>

#include "host/engine/workers/workers.hpp"

namespace peaceable {

class Cluster {
 public:
  virtual ~Cluster() = default;

  virtual bool is_leader() const = 0;
  // On the leader: the workers of every rank. The cluster must outlive them.
  virtual Workers gather_workers(const Warn& warn) = 0;
  // On the others: works until the leader is done.
  virtual void serve() = 0;
};

// Null unless an MPI launcher started this process and others with it. Throws FaultError if they cannot be
// joined.
std::unique_ptr<Cluster> join_cluster(const WorkerOptions& options);

}  // namespace peaceable
