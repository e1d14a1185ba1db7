#include "host/engine/workers/workers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "host/arguments.hpp"
#include "host/engine/workers/known_answers.hpp"
#include "kernels/device/cuda_device.hpp"
#include "kernels/device/sim_device.hpp"
#include "kernels/search/cpu/cpu_backend.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "peaceable/errors.hpp"
#include "peaceable/text/numbers.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace {

int thread_count(const WorkerOptions& options) {
  return options.threads > 0 ? options.threads : usable_cores();
}

Workers open_gpus(const WorkerOptions& options, const Warn& warn) {
  Workers workers;
  std::vector<std::string> faults;
  for (const Gpu& gpu : choose_gpus(visible_gpus(), options)) {
    const auto open = [&] {
      return make_gpu_backend(open_gpu(gpu.ordinal), {}, make_cpu_backend(options.simd));
    };
    if (const auto fault =
            add_device(workers, fmt::format("GPU {}", gpu.number), streams_for(gpu.multiprocessors), open))
      faults.push_back(*fault);
  }
  if (workers.empty()) throw FaultError(fmt::format("{}", fmt::join(faults, "; ")));
  for (const std::string& fault : faults) warn(fault + "; going on without it");
  return workers;
}

Workers open_simulators(const WorkerOptions& options) {
  Workers workers;
  const int count =
      options.devices.empty() ? thread_count(options) : static_cast<int>(options.devices.size());
  for (int i = 0; i < count; ++i) {
    const int number = options.devices.empty() ? i : options.devices[i];
    const auto open = [&] {
      return make_gpu_backend(open_simulated_gpu(number), {}, make_cpu_backend(options.simd));
    };
    if (const auto fault = add_device(workers, fmt::format("simulated GPU {}", number), 1, open))
      throw FaultError(*fault);
  }
  return workers;
}

Workers open_backends(const WorkerOptions& options, const Warn& warn) {
  parse_backend(options.backend);
  if (options.backend == "cuda-sim") return open_simulators(options);
  if (options.backend == "cuda" || (options.backend == "auto" && !options.devices.empty()))
    return open_gpus(options, warn);
  if (!options.devices.empty())
    throw InputError("--devices chooses GPUs, but the back end is " + options.backend);
  Workers workers;
  for (int i = 0; i < thread_count(options); ++i) {
    workers.push_back(
        {options.backend == "reference" ? make_reference_backend() : make_cpu_backend(options.simd),
         fmt::format("thread {}", i)});
  }
  if (options.backend == "auto") {
    try {
      return open_gpus(options, warn);
    } catch (const ForkedError& error) {
      // Its siblings would each take every core too.
      if (options.threads == 0) workers.resize(1);
      warn(fmt::format("using {} of the CPU: {}", workers.size() == 1 ? "one core" : "some cores",
                       error.what()));
    } catch (const FaultError& error) {
      warn(fmt::format("using the CPU: {}", error.what()));
    }
  }
  return workers;
}

// A GPU's entry in CUDA_VISIBLE_DEVICES.
std::string_view listed_as(int ordinal, const char* visible_devices) {
  std::string_view rest = visible_devices == nullptr ? "" : visible_devices;
  for (int i = 0; i < ordinal; ++i) rest.remove_prefix(std::min(rest.size(), rest.find(',') + 1));
  rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(' ')));
  return rest.substr(0, rest.find(','));
}

}  // namespace

std::optional<std::string> add_device(Workers& workers, const std::string& device, int count,
                                      const std::function<std::unique_ptr<Backend>()>& open) {
  Workers added;
  try {
    for (int i = 0; i < count; ++i) {
      added.push_back({open(), device});
      if (i == 0) require_sound(*added.back().backend);  // they share the device and its code
    }
  } catch (const FaultError& error) {
    return device + ": " + error.what();
  }
  std::move(added.begin(), added.end(), std::back_inserter(workers));
  return std::nullopt;
}

Workers open_workers(const WorkerOptions& options, const Warn& warn) {
  Workers workers = open_backends(options, warn);
  if (options.add_runners) options.add_runners(workers, thread_count(options));
  return workers;
}

size_t count_devices(const Workers& workers) {
  std::set<std::string> devices;
  for (const Worker& worker : workers) {
    if (!worker.failed) devices.insert(worker.device);
  }
  return devices.size();
}

std::string backend_name(const Workers& workers) {
  std::set<std::string> names;
  for (const Worker& worker : workers) names.insert(worker.backend->name());
  return fmt::format("{}", fmt::join(names, "+"));
}

std::vector<Gpu> visible_gpus() { return number_gpus(list_gpus(), std::getenv("CUDA_VISIBLE_DEVICES")); }

std::vector<Gpu> number_gpus(std::vector<GpuInfo> listed, const char* visible_devices) {
  // Left to itself, the runtime puts the fastest first.
  if (visible_devices == nullptr) std::ranges::stable_sort(listed, {}, &GpuInfo::pci_address);
  std::vector<Gpu> gpus;
  for (const GpuInfo& gpu : listed) {
    const auto place = static_cast<int>(gpus.size());
    gpus.push_back({smi_number(place, visible_devices), gpu.ordinal, gpu.description,
                    gpu.is_mig ? fmt::format("{}{} {}", kMigMark, gpu.uuid, listed_as(place, visible_devices))
                               : gpu.uuid,
                    gpu.multiprocessors});
  }
  return gpus;
}

int smi_number(int ordinal, const char* visible_devices) {
  return to_number<int>(trim(listed_as(ordinal, visible_devices), " "))
      .value_or(ordinal);  // it may be a UUID
}

std::vector<Gpu> choose_gpus(const std::vector<Gpu>& visible, const WorkerOptions& options) {
  std::vector<Gpu> wanted = options.devices.empty() ? visible : std::vector<Gpu>();
  for (const int number : options.devices) {
    const auto gpu =
        std::find_if(visible.begin(), visible.end(), [&](const Gpu& g) { return g.number == number; });
    if (gpu == visible.end())
      throw FaultError(fmt::format("there is no GPU {}: see `peaceable devices`", number));
    wanted.push_back(*gpu);
  }
  if (options.assigned_gpus)
    std::erase_if(wanted,
                  [&](const Gpu& gpu) { return std::ranges::count(*options.assigned_gpus, gpu.uuid) == 0; });
  return wanted;
}

}  // namespace peaceable
