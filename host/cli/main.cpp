#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "host/cli/command_list.hpp"
#include "host/cli/console.hpp"
#include "host/engine/workers/explain.hpp"

int main(int argc, char** argv) {
  using namespace peaceable;
  std::signal(SIGXFSZ, SIG_IGN);  // a file size limit is then a failed write, like a full disk
  // CUDA_VISIBLE_DEVICES then counts as nvidia-smi does. It is safe only here, before any thread starts.
  setenv("CUDA_DEVICE_ORDER", "PCI_BUS_ID", 1);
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
