// The workers that a job may use, and the devices behind them.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "host/engine/workers/cores.hpp"
#include "host/engine/workers/task_runner.hpp"
#include "kernels/device/cuda_device.hpp"
#include "kernels/search/backend.hpp"
#include "peaceable/requests/hardware.hpp"

namespace peaceable {

struct Worker {
  std::unique_ptr<Backend> backend;
  std::string device;  // workers of one device fail together
  std::unique_ptr<TaskRunner> runner{};
  bool failed = false;

  bool has_gpu() const { return backend && backend->name().starts_with("cuda"); }
};

using Workers = std::vector<Worker>;

inline bool have_all_failed(const Workers& workers) { return std::ranges::all_of(workers, &Worker::failed); }

// One runs while another's results are checked. The others fill the room that small launches leave, of which
// a large card has more. Such a card also has the memory for them.
constexpr int streams_for(int multiprocessors) { return multiprocessors < 80 ? 3 : 6; }

struct WorkerOptions : Hardware {
  std::function<void(Workers&, int threads)> add_runners{};  // to each worker
  std::optional<std::vector<std::string>> assigned_gpus{};   // by UUID, where ranks share a machine
};

// Throws FaultError if the back end asked for is not to be had.
Workers open_workers(const WorkerOptions& options, const Warn& warn);

// Adds the workers of a device, unless they fail require_sound. Returns why not, in that case.
std::optional<std::string> add_device(Workers& workers, const std::string& device, int count,
                                      const std::function<std::unique_ptr<Backend>()>& open);

// The number of devices that have not failed.
size_t count_devices(const Workers& workers);

// "cpu", or "cpu+cuda" for a mixed cluster.
std::string backend_name(const Workers& workers);

struct Gpu {
  int number;  // nvidia-smi's
  int ordinal;
  std::string description;
  std::string uuid;
  int multiprocessors = 1;
};

// Starts the `uuid` of a MIG instance, which also has its entry in CUDA_VISIBLE_DEVICES.
constexpr std::string_view kMigMark = "MIG ";

// Throws FaultError if there is none.
std::vector<Gpu> visible_gpus();
std::vector<Gpu> number_gpus(std::vector<GpuInfo> listed, const char* visible_devices);

// The runtime renumbers the GPUs that CUDA_VISIBLE_DEVICES lists; this undoes that.
int smi_number(int ordinal, const char* visible_devices);

// The GPUs that this process is to use. Throws FaultError if one that was asked for is missing.
std::vector<Gpu> choose_gpus(const std::vector<Gpu>& visible, const WorkerOptions& options);

}  // namespace peaceable
