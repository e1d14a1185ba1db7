#include "host/commands.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

int serve_command(const Options& /*options*/) {
  throw FaultError("this build has no web page: install cpp-httplib and rebuild");
}

}  // namespace peaceable
