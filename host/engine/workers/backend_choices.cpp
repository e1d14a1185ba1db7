#include "host/engine/workers/backend_choices.hpp"

#include <fmt/format.h>

#include <fstream>

#include "kernels/device/cuda_device.hpp"
#include "kernels/device/sim_device.hpp"
#include "kernels/search/cpu/cpu_backend.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {

std::vector<BackendChoice> list_choices(const WorkerOptions& options) {
  std::vector<BackendChoice> choices;
  const auto add = [&](const std::string& backend, const std::function<void()>& find) {
    if (options.backend != "auto" && options.backend != backend) return;
    try {
      find();
    } catch (const FaultError& error) {
      if (options.backend == backend || (backend == "cuda" && !options.devices.empty())) throw;
      choices.push_back({backend, backend, error.what(), nullptr});
    }
  };
  add("reference", [&] {
    choices.push_back({"reference", "reference", cpu_model(), make_reference_backend});
  });
  add("cpu", [&] {
    for (const std::string& simd : options.simd.empty() ? simd_targets() : std::vector{options.simd}) {
      make_cpu_backend(simd);
      choices.push_back({"cpu", "cpu " + simd, fmt::format("{}, {} cores", cpu_model(), usable_cores()),
                         [simd] { return make_cpu_backend(simd); }});
    }
  });
  add("cuda-sim", [&] {
    open_simulated_gpu(0);
    choices.push_back({"cuda-sim", "cuda-sim", "the CUDA kernels, simulated on the CPU",
                       [] { return make_gpu_backend(open_simulated_gpu(1), {}, make_cpu_backend()); }});
  });
  add("cuda", [&] {
    bool usable = false;
    for (const Gpu& gpu : choose_gpus(visible_gpus(), options)) {
      BackendChoice& choice = choices.emplace_back(
          BackendChoice{"cuda", fmt::format("cuda GPU {}", gpu.number), gpu.description,
                        [gpu] { return make_gpu_backend(open_gpu(gpu.ordinal), {}, make_cpu_backend()); },
                        streams_for(gpu.multiprocessors)});
      try {
        // Only trying shows that it is free, and that this build has code for it.
        open_gpu(gpu.ordinal)->resident_blocks(lane_kernel({Surface::kTorus, 1}));
        usable = true;
      } catch (const FaultError& error) {
        choice.hardware = fmt::format("{} ({})", error.what(), gpu.description);
        choice.open = nullptr;
      }
    }
    if (!usable && options.backend == "cuda")
      throw FaultError(choices.back().label + ": " + choices.back().hardware);
  });
  return choices;
}

std::string cpu_model() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name") && line.find(": ") != std::string::npos)
      return line.substr(line.find(": ") + 2);
  }
  return "unnamed CPU";
}

}  // namespace peaceable
