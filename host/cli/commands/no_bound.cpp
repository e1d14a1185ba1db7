#include "host/cli/command_list.hpp"

namespace peaceable {
namespace {

int refuse_bound(const std::vector<std::string>& /*arguments*/) {
  throw FaultError("this build has no `bound`: install GLPK, GMP and libLBFGS, and rebuild");
}

}  // namespace

Command bound_command() {
  Command command("bound", "Prove an upper bound (not in this build)",
                  {"odd-torus-six-cells", "odd-torus-window --time 10m --save window.boxes"});
  command.sources("NAME", command.runs(refuse_bound), "The programme");
  return command;
}

}  // namespace peaceable
