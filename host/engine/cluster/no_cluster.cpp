#include "host/engine/cluster/cluster.hpp"
#include "host/engine/cluster/launcher.hpp"

namespace peaceable {

std::unique_ptr<Cluster> join_cluster(const WorkerOptions& /*options*/) {
  if (const auto launcher = find_launcher())
    refuse_launcher(*launcher, "this build has no MPI: install Open MPI or MPICH, and rebuild");
  return nullptr;
}

}  // namespace peaceable
