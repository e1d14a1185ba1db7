#include "host/engine/cluster/launcher.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdlib>

#include "peaceable/board/errors.hpp"

namespace peaceable {

// The innermost launcher counts: mpirun may itself have been started by Slurm.
std::optional<Launcher> find_launcher() {
  const auto has = [](const char* name) { return std::getenv(name) != nullptr; };
  const char* const pmi_launcher =
      has("SLURM_STEP_ID") && !has("MPI_LOCALNRANKS") ? "srun" : "MPICH's mpiexec";
  const std::array<std::pair<const char*, const char*>, 3> sizes = {
      {{"OMPI_COMM_WORLD_SIZE", "Open MPI's mpirun"},
       {"PMI_SIZE", pmi_launcher},
       {"SLURM_STEP_NUM_TASKS", "srun"}}};
  for (const auto& [variable, name] : sizes) {
    const char* const text = std::getenv(variable);
    if (text == nullptr) continue;
    const auto ranks = static_cast<int>(std::strtol(text, nullptr, 10));
    if (ranks <= 1) break;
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
