// The back ends that a search may use. Each gets a thread.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "host/engine/engine.hpp"
#include "kernels/backend.hpp"

namespace peaceable {

struct Worker {
  std::unique_ptr<Backend> backend;
  std::string device;  // workers of one device fail together
  bool failed = false;
};

using Fleet = std::vector<Worker>;

// One runs while another's results are checked. The third fills the room that their shorter jobs leave.
constexpr int kStreamsPerGpu = 3;

struct FleetOptions : Hardware {
  // Among the processes of one MPI job on this machine.
  int local_rank = 0;
  int local_size = 1;
};

// Throws FaultError if the back end asked for is not to be had.
Fleet open_fleet(const FleetOptions& options, const Warn& warn);

// Adds the workers of a device, unless they fail require_sound. Returns why not, in that case.
std::optional<std::string> enlist(Fleet& fleet, const std::string& device, int workers,
                                  const std::function<std::unique_ptr<Backend>()>& open);

// "cpu", or "cpu+cuda" for a mixed cluster.
std::string backend_name(const Fleet& fleet);

int usable_cores();

struct Gpu {
  int number;  // nvidia-smi's
  int ordinal;
  std::string description;
};

// Throws FaultError if there is none.
std::vector<Gpu> visible_gpus();

// The runtime renumbers the GPUs that CUDA_VISIBLE_DEVICES lists; this undoes that.
int smi_number(int ordinal, const char* visible_devices);

// The GPUs that this process is to use. Throws FaultError if one that was asked for is missing.
std::vector<Gpu> choose_gpus(const std::vector<Gpu>& visible, const FleetOptions& options);

}  // namespace peaceable
