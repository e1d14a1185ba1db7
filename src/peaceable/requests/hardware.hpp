// What an engine runs on.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace peaceable {

inline const std::vector<std::string> kBackendNames = {"auto", "cuda", "cuda-sim", "cpu", "reference"};

struct Hardware {
  std::string backend = "auto";  // which takes the GPUs if one works
  int threads = 0;               // 0 is this process's share of the cores
  std::vector<int> devices{};    // as nvidia-smi numbers them; none is all
  std::string simd{};            // none is the best
  bool cluster = false;          // whether to join the other processes of an MPI job, if there are any
};

struct DeviceInfo {
  std::string backend;
  std::string name;
  bool available;
  std::string detail;  // the hardware, or what is missing
};

// For what went wrong but did not end the work, such as a device that failed or a file that was set aside.
using Warn = std::function<void(const std::string&)>;

}  // namespace peaceable
