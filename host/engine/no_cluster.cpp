#include <cstdlib>

#include "host/engine/cluster.hpp"
#include "peaceable/board/errors.hpp"

namespace peaceable {

std::unique_ptr<Cluster> join_cluster() {
  if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr) return nullptr;
  throw FaultError(
      "this build has no MPI, so every rank would do the same work: install Open MPI and rebuild");
}

}  // namespace peaceable
