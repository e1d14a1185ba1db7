// Every back end that this machine can run, for `devices`, `selftest` and `bench`.
#pragma once

#include "host/engine/workers/workers.hpp"

namespace peaceable {

struct BackendChoice {
  std::string backend;
  std::string label;     // "cpu AVX2", "cuda GPU 0"
  std::string hardware;  // or, with no `open`, what is missing
  std::function<std::unique_ptr<Backend>()> open;
  int workers = 1;  // that keep its device busy
};

// The choices, narrowed to the back end, SIMD target and devices that the options name. Throws FaultError if
// a back end that they name is not to be had.
std::vector<BackendChoice> list_choices(const WorkerOptions& options);

std::string cpu_model();

}  // namespace peaceable
