#include "host/engine/cluster/launcher.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "peaceable/errors.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable {
namespace {

bool has(const char* name) { return std::getenv(name) != nullptr; }

// Whether it is a task of Slurm's with no terminal. In a container the number may be another process's.
bool is_batch_task(const std::string& process) {
  std::string line;
  std::getline(std::ifstream("/proc/" + process + "/stat"), line);
  std::string state, parent, group, session, terminal, parents_name;
  std::istringstream(line.substr(line.rfind(')') + 1)) >> state >> parent >> group >> session >> terminal;
  std::ifstream("/proc/" + parent + "/comm") >> parents_name;
  return terminal == "0" && parents_name == "slurmstepd";
}

// What is typed at the shell of `srun -n 4 --pty bash` inherits a rank's variables, but runs only once. The
// tasks of an srun that is typed there may inherit SLURM_PTY_PORT in turn.
bool is_typed_under_srun() {
  if (!has("SLURM_PTY_PORT")) return false;
  const char* const task = std::getenv("SLURM_TASK_PID");
  return task == nullptr || (task != std::to_string(getpid()) && !is_batch_task(task));
}

}  // namespace

// The innermost launcher counts: mpirun may itself have been started by Slurm.
std::optional<Launcher> find_launcher() {
  const char* const pmi_launcher =
      has("SLURM_STEP_ID") && !has("MPI_LOCALNRANKS") ? "srun" : "MPICH's mpiexec";
  const std::array<std::pair<const char*, const char*>, 3> sizes = {
      {{"OMPI_COMM_WORLD_SIZE", "Open MPI's mpirun"},
       {"PMI_SIZE", pmi_launcher},
       {"SLURM_STEP_NUM_TASKS", "srun"}}};
  for (const auto& [variable, name] : sizes) {
    const char* const text = std::getenv(variable);
    if (text == nullptr) continue;
    const int ranks = to_number<int>(text).value_or(0);
    if (ranks <= 1 || (std::string_view(name) == "srun" && is_typed_under_srun())) break;
    return Launcher{name, ranks, has("PMIX_RANK") || has("OMPI_COMM_WORLD_SIZE"), has("PMI_SIZE")};
  }
  return std::nullopt;
}

void refuse_launcher(const Launcher& launcher, const std::string& cause) {
  throw FaultError(
      fmt::format("{} started {} ranks, which would all do the same work, as {}. For ranks that are meant to "
                  "work apart, give --no-mpi",
                  launcher.name, launcher.ranks, cause));
}

}  // namespace peaceable
