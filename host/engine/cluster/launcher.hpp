// Whether something started several copies of this process, as its environment shows.
#pragma once

#include <optional>
#include <string>

namespace peaceable {

struct Launcher {
  std::string name;
  int ranks;
  // How it lets them find each other.
  bool has_pmix;  // which Open MPI needs
  bool has_pmi;   // which MPICH needs
};

// Nothing if this process is alone.
std::optional<Launcher> find_launcher();

// Throws FaultError, saying why the ranks cannot be joined and what else to do.
[[noreturn]] void refuse_launcher(const Launcher& launcher, const std::string& cause);

}  // namespace peaceable
