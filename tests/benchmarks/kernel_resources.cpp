// Reads ptxas's report on standard input; see scripts/kernel-resources.
#include <cuda_occupancy.h>
#include <fmt/format.h>

#include <cstdio>
#include <iostream>
#include <map>

#include "kernels/proof/gpu/kernels.hpp"
#include "kernels/search/gpu/kernels.hpp"

namespace peaceable {
namespace {

struct Architecture {
  int sm;
  int warps;
  int shared_kib;
};

constexpr std::array<Architecture, 7> kArchitectures = {{{75, 32, 64},
                                                         {80, 64, 164},
                                                         {86, 48, 100},
                                                         {89, 48, 100},
                                                         {90, 64, 228},
                                                         {100, 64, 228},
                                                         {120, 48, 100}}};
constexpr int kMinWarps = 16;       // four for each of an SM's schedulers
constexpr int kMinProofWarps = 12;  // whose threads each have many independent operations to hand

struct Usage {
  int registers = 0;
  int local_bytes = 0;  // stack frame and spills
};

// By architecture and kernel. Thrust's kernels are taken together, at their worst.
std::map<std::pair<int, std::string>, Usage> read_report() {
  std::map<std::pair<int, std::string>, Usage> report;
  Usage* usage = nullptr;
  for (std::string line; std::getline(std::cin, line);) {
    const auto has = [&](const char* text) { return line.find(text) != std::string::npos; };
    const auto number_before = [&](const char* text) {
      return std::stoi(line.substr(line.rfind(' ', line.find(text) - 1)));
    };
    if (has("Compiling entry function")) {
      std::string kernel = "thrust";
      for (const std::string name :
           {"anneal", "swap", "lanes", "general_search", "list", "probing", "norms", "flows"}) {
        if (!has((name + "_kernel").c_str())) continue;
        kernel = has("_kernelILi") ? fmt::format("{} {}", name, std::stoi(line.substr(line.find("ILi") + 3)))
                                   : name;
      }
      usage = &report[{std::stoi(line.substr(line.rfind("sm_") + 3)), kernel}];
    } else if (usage != nullptr && has(" bytes stack frame")) {
      usage->local_bytes += number_before(" bytes stack frame") + number_before(" bytes spill stores");
    } else if (usage != nullptr && has(" registers")) {
      usage->registers = std::max(usage->registers, number_before(" registers"));
    }
  }
  return report;
}

int resident_warps(Architecture architecture, int registers, BlockShape shape) {
  cudaOccDeviceProp device;
  device.computeMajor = architecture.sm / 10;
  device.computeMinor = architecture.sm % 10;
  device.maxThreadsPerBlock = 1024;
  device.maxThreadsPerMultiprocessor = kWarpSize * architecture.warps;
  device.regsPerBlock = device.regsPerMultiprocessor = 65536;
  device.warpSize = kWarpSize;
  device.sharedMemPerBlock = device.sharedMemPerBlockOptin = size_t{48} * 1024;
  device.sharedMemPerMultiprocessor = size_t{1024} * architecture.shared_kib;
  device.reservedSharedMemPerBlock = architecture.sm >= 80 ? 1024 : 0;
  device.numSms = 1;
  cudaOccFuncAttributes kernel;
  kernel.maxThreadsPerBlock = kMaxBlockThreads;
  kernel.numRegs = registers;
  kernel.numBlockBarriers = 1;
  const cudaOccDeviceState state;
  cudaOccResult result{};
  const cudaOccError error = cudaOccMaxActiveBlocksPerMultiprocessor(
      &result, &device, &kernel, &state, shape.threads, size_t{4} * shape.shared_words);
  return error == CUDA_OCC_SUCCESS ? result.activeBlocksPerMultiprocessor * shape.threads / kWarpSize : 0;
}

bool is_for_proofs(const std::string& kernel) {
  return kernel == "list" || kernel == "probing" || kernel == "flows" || kernel.starts_with("norms");
}

// The boards whose blocks are shown for a kernel.
std::vector<std::pair<Board, BlockShape>> samples_of(const std::string& kernel) {
  const auto plan_of = [](Board board, Method method) { return Plan(make_job(board, method, 1)).shape; };
  if (kernel == "thrust") return {};
  if (kernel == "general_search") return {{{Surface::kKlein, 45}, general_kernel().shape}};
  if (kernel == "flows") return {{{Surface::kGrid, 31}, proof::flow_kernel().shape}};
  if (is_for_proofs(kernel)) {
    const int n = kernel.starts_with("norms") ? 2 * std::stoi(kernel.substr(kernel.find(' '))) + 1 : 31;
    return {{{Surface::kTorus, n}, proof::pair_kernel(proof::kNormKernel, n).shape}};
  }
  if (kernel.starts_with("lanes")) {
    const int variant = std::stoi(kernel.substr(kernel.find(' ')));
    const Board board = {variant == kGridLanes ? Surface::kGrid : Surface::kTorus,
                         variant < kWideLanes ? 32 * variant : kMaxSearchSide};
    return {{board, lane_kernel(board).shape}};
  }
  const Board largest = {Surface::kGrid, kMaxSearchSide};
  const std::map<std::string, std::vector<Board>> boards = {
      {"anneal", {{Surface::kTorus, 63}, {Surface::kTorus, 255}, largest}},
      {"swap 0", {{Surface::kTorus, 256}, {Surface::kGrid, 255}, largest}},
      {"swap 1", {{Surface::kTorus, 63}, {Surface::kTorus, 255}}},
      {"swap 2", {{Surface::kGrid, 63}, {Surface::kGrid, 85}}}};
  const Method method = kernel == "anneal" ? Method::kAnneal : Method::kSwap;
  std::vector<std::pair<Board, BlockShape>> samples;
  for (const Board board : boards.at(kernel))
    samples.emplace_back(board, block_kernel(method, plan_of(board, method)).shape);
  return samples;
}

bool report_occupancy(const std::string& kernel, Architecture architecture, Usage usage) {
  bool sound = true;
  for (const auto& [board, shape] : samples_of(kernel)) {
    const int warps = resident_warps(architecture, usage.registers, shape);
    fmt::print("  {:>9} {:3} threads {:5} B {:3}%", board_name(board), shape.threads, 4 * shape.shared_words,
               100 * warps / architecture.warps);
    sound = sound && warps >= (is_for_proofs(kernel) ? kMinProofWarps : kMinWarps);
  }
  return sound;
}

int report_resources() {
  const auto report = read_report();
  int failures = report.empty() ? 1 : 0;
  fmt::print("sm   kernel  registers  local  block, shared memory and occupancy\n");
  std::vector<std::string> kernels = {"anneal", "swap 0", "swap 1",  "swap 2", "general_search",
                                      "thrust", "list",   "probing", "flows"};
  for (int variant = proof::on_torus::kLeastNormVariant; variant <= proof::on_torus::kMostNormVariant;
       ++variant)
    kernels.push_back(fmt::format("norms {}", variant));
  for (int variant = 1; variant <= kLaneVariants; ++variant)
    kernels.push_back(fmt::format("lanes {}", variant));
  for (const Architecture architecture : kArchitectures) {
    const auto compiled = report.lower_bound({architecture.sm, ""});
    if (compiled == report.end() || compiled->first.first != architecture.sm) {
      fmt::print("{:<4} not in this toolkit\n", architecture.sm);
      continue;
    }
    for (const std::string& kernel : kernels) {
      const Usage usage = report.at({architecture.sm, kernel});
      fmt::print("{:<4} {:<8} {:8} {:6}", architecture.sm, kernel, usage.registers, usage.local_bytes);
      const bool sound = report_occupancy(kernel, architecture, usage) && usage.local_bytes == 0;
      fmt::print("{}\n", sound ? "" : "  FAILED");
      failures += sound ? 0 : 1;
    }
  }
  return failures == 0 ? 0 : 1;
}

}  // namespace
}  // namespace peaceable

int main() try { return peaceable::report_resources(); } catch (const std::exception& error) {
  std::cerr << "ptxas's report is not as expected: " << error.what() << '\n';
  return 1;
}
