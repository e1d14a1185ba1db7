#include "host/engine/bound/bounds.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

std::unique_ptr<TaskRunner> make_bound_runner() {
  throw FaultError("this build has no `bound`: install Eigen, GLPK, GMP and libLBFGS, and rebuild");
}

BoundResult run_bound(Workers& /*workers*/, const BoundRequest& /*request*/,
                      const BoundListener& /*listener*/, const Warn& /*warn*/) {
  make_bound_runner();
  return {};
}

}  // namespace peaceable
