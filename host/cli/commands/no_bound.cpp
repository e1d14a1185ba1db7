#include "host/cli/commands.hpp"

namespace peaceable {
namespace {

int refuse_bound(const std::vector<std::string>& /*arguments*/) {
  throw FaultError("this build has no `bound`: install GLPK, GMP and libLBFGS, and rebuild");
}

}  // namespace

Command bound_command() {
  Command command("bound", "Prove an upper bound (not in this build)");
  command.list("NAME", command.runs(refuse_bound), "The programme");
  return command;
}

}  // namespace peaceable
