#include "host/commands.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

int bound_command(const Options& /*options*/) {
  throw FaultError("this build has no `bound`: install GLPK and GMP, and rebuild");
}

}  // namespace peaceable
