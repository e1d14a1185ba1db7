#include <csignal>
#include <cstdio>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/engine/workers/explain.hpp"

int main(int argc, char** argv) {
  using namespace peaceable;
  std::signal(SIGXFSZ, SIG_IGN);  // a file size limit is then a failed write, like a full disk
  try {
    return run_command_line(argc, argv);
  } catch (const UnsavedBoardError& error) {
    warn(std::string(error.what()) + "; the best board is on standard output");
    std::fputs(error.certificate.c_str(), stdout);
    return kFault;
  } catch (const CheckError& error) {
    warn(error.what());
    return kCheckFailed;
  } catch (const InputError& error) {
    warn(error.what());
    return kBadInput;
  } catch (const std::exception& error) {
    warn(explain(error));
    return kFault;
  }
}
