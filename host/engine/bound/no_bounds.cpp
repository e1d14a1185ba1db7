#include "host/engine/bound/bounds.hpp"
#include "peaceable/board/errors.hpp"

namespace peaceable {

std::unique_ptr<Errands> make_bound_errands() {
  throw FaultError("this build has no `bound`: install Eigen, GLPK, GMP and libLBFGS, and rebuild");
}

BoundResult run_bound(Fleet& /*fleet*/, const BoundRequest& /*request*/, const BoundListener& /*listener*/,
                      const Warn& /*warn*/) {
  make_bound_errands();
  return {};
}

}  // namespace peaceable
