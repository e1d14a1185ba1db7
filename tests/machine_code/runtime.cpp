// Stands in for the CUDA runtime, as one GPU with one SM that interprets the kernels' machine code. The
// linker sends the program's calls here (see CMakeLists.txt), so all of the program above the runtime is the
// real thing.
//
// PEACEABLE_LISTING names nvdisasm's listing. If PEACEABLE_COUNTS names a file, each launch adds a line to
// it: the n of a search, -1 on a general board or 0 for a proof, the warp instructions executed and the
// sectors moved. PEACEABLE_MISHAP makes the card `taken`, or the process a `fork`, or its first real launch
// `hang`, or `sticky` with an illegal address, or fail with the error that a number such as `error 810`
// names.
#include <cuda_runtime_api.h>
#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <list>
#include <mutex>
#include <utility>

#include "kernels/device/cuda_device.hpp"
#include "kernels/proof/gpu/kernels.hpp"
#include "kernels/search/gpu/kernels.hpp"
#include "tests/machine_code/grid.hpp"

// The clock that events read is a model: two instructions a cycle, at 1.5 GHz.
struct CUstream_st {
  uint64_t instructions = 0;
};
struct CUevent_st {
  uint64_t instructions = 0;
};

namespace peaceable::machine {
namespace {

constexpr double kInstructionsPerMillisecond = 3e6;
constexpr uint64_t kFirstTrialRestart = uint64_t{1} << 40U;  // a device's first check is no part of a search

struct State {
  std::mutex mutex;
  std::map<const void*, std::string> kernel_names;
  std::list<std::vector<uint4>> allocations;
};

// Kernels are registered before main starts.
State& state() {
  static State instance;
  return instance;
}

const Routine& routine_of(const void* entry) {
  static const std::map<std::string, Routine> routines = [] {
    const char* path = std::getenv("PEACEABLE_LISTING");
    std::ifstream listing(path == nullptr ? "" : path);
    if (!listing) throw FaultError("PEACEABLE_LISTING names no file: use scripts/machine-code");
    return read_listing(listing);
  }();
  const std::string& name = state().kernel_names.at(entry);
  if (!routines.contains(name)) throw FaultError("the listing has no kernel " + name);
  return routines.at(name);
}

std::vector<std::span<uint8_t>> device_memory() {
  const std::lock_guard lock(state().mutex);
  std::vector<std::span<uint8_t>> regions;
  for (std::vector<uint4>& memory : state().allocations)
    regions.emplace_back(reinterpret_cast<uint8_t*>(memory.data()), memory.size() * sizeof(uint4));
  return regions;
}

bool is_on_device(const void* memory, size_t bytes) {
  const auto* first = static_cast<const uint8_t*>(memory);
  return std::ranges::any_of(device_memory(), [&](std::span<uint8_t> region) {
    return region.data() <= first && first + bytes <= region.data() + region.size();
  });
}

std::string mishap() {
  const char* const name = std::getenv("PEACEABLE_MISHAP");
  return name == nullptr ? "" : name;
}

bool is_mishap(std::string_view name) { return mishap() == name; }

// Uses CUDA, and goes on as a child.
void fork_once() {
  static bool forked = false;
  if (std::exchange(forked, true)) return;
  list_gpus();
  int status = 0;
  if (const pid_t child = fork(); child != 0 && waitpid(child, &status, 0) == child)
    _exit(WEXITSTATUS(status));
}

// A kernel's name has the type of its argument in it.
size_t argument_bytes(const std::string& kernel) {
  if (kernel.ends_with("PairLaunchE")) return sizeof(proof::on_torus::PairLaunch);
  return kernel.ends_with("NodeLaunchE") ? sizeof(proof::on_grid::NodeLaunch) : sizeof(Launches);
}

void note_count(int n, Cost cost) {
  const char* path = std::getenv("PEACEABLE_COUNTS");
  if (path == nullptr) return;
  const std::lock_guard lock(state().mutex);
  std::ofstream(path, std::ios::app) << n << ' ' << cost.instructions << ' ' << cost.sectors << '\n';
}

}  // namespace
}  // namespace peaceable::machine

// Thrust's own kernels are not interpreted. As on cuda-sim, its host code stands in for them.
namespace peaceable {

void reduce_on_cuda(void* /*stream*/, Arena& arena, const void* reduction) {
  reduce_on_sim(arena, reduction);
}

}  // namespace peaceable

using namespace peaceable::machine;

extern "C" {

void __wrap___cudaRegisterFunction(void** /*module*/, const char* entry, char* name) {
  state().kernel_names[entry] = name;
}

cudaError_t __wrap_cudaDriverGetVersion(int* version) {
  if (is_mishap("fork")) fork_once();
  *version = CUDART_VERSION;
  return cudaSuccess;
}

cudaError_t __wrap_cudaGetDeviceCount(int* count) {
  *count = 1;
  return cudaSuccess;
}

cudaError_t __wrap_cudaGetDeviceProperties(cudaDeviceProp* gpu, int /*ordinal*/) {
  *fmt::format_to(std::begin(gpu->name), "machine-code interpreter") = '\0';
  gpu->major = 7;
  gpu->minor = 5;
  gpu->multiProcessorCount = 1;
  return cudaSuccess;
}

// CUDA 12's headers rename it.
cudaError_t __wrap_cudaGetDeviceProperties_v2(cudaDeviceProp* gpu, int ordinal) {
  return __wrap_cudaGetDeviceProperties(gpu, ordinal);
}

cudaError_t __wrap_cudaDeviceGetAttribute(int* value, cudaDeviceAttr which, int /*ordinal*/) {
  *value = 1;
  return which == cudaDevAttrMultiProcessorCount ? cudaSuccess : cudaErrorInvalidValue;
}

cudaError_t __wrap_cudaSetDevice(int ordinal) {
  if (is_mishap("taken")) return cudaErrorDevicesUnavailable;
  return ordinal == 0 ? cudaSuccess : cudaErrorInvalidDevice;
}
cudaError_t __wrap_cudaSetDeviceFlags(unsigned /*flags*/) { return cudaSuccess; }

cudaError_t __wrap_cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned /*flags*/) {
  *stream = new CUstream_st;
  return cudaSuccess;
}

cudaError_t __wrap_cudaStreamDestroy(cudaStream_t stream) {
  delete stream;
  return cudaSuccess;
}

cudaError_t __wrap_cudaStreamSynchronize(cudaStream_t /*stream*/) { return cudaSuccess; }

cudaError_t __wrap_cudaEventCreate(cudaEvent_t* event) {
  *event = new CUevent_st;
  return cudaSuccess;
}

cudaError_t __wrap_cudaEventDestroy(cudaEvent_t event) {
  delete event;
  return cudaSuccess;
}

cudaError_t __wrap_cudaEventRecord(cudaEvent_t event, cudaStream_t stream) {
  event->instructions = stream->instructions;
  return cudaSuccess;
}

cudaError_t __wrap_cudaEventElapsedTime(float* milliseconds, cudaEvent_t start, cudaEvent_t end) {
  *milliseconds = static_cast<float>(static_cast<double>(end->instructions - start->instructions) /
                                     kInstructionsPerMillisecond);
  return cudaSuccess;
}

cudaError_t __wrap_cudaMalloc(void** memory, size_t bytes) {
  constexpr uint32_t kGarbage = 0xa5a5a5a5;
  const std::lock_guard lock(state().mutex);
  *memory = state()
                .allocations.emplace_back((bytes + 15) / 16, uint4{kGarbage, kGarbage, kGarbage, kGarbage})
                .data();
  return cudaSuccess;
}

cudaError_t __wrap_cudaFree(void* memory) {
  const std::lock_guard lock(state().mutex);
  const size_t freed = state().allocations.remove_if([&](const auto& held) { return held.data() == memory; });
  return freed == 1 ? cudaSuccess : cudaErrorInvalidValue;
}

cudaError_t __wrap_cudaMemcpyAsync(void* to, const void* from, size_t bytes, cudaMemcpyKind kind,
                                   cudaStream_t /*stream*/) {
  const bool uploads = kind == cudaMemcpyHostToDevice;
  if (is_on_device(to, bytes) != uploads || is_on_device(from, bytes) == uploads)
    return cudaErrorInvalidValue;
  std::memcpy(to, from, bytes);
  return cudaSuccess;
}

// An SM of sm_75: 16 blocks, 1,024 threads, 65,536 registers and 64 KiB of shared memory.
cudaError_t __wrap_cudaOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, const void* entry, int threads,
                                                                 size_t shared_bytes) {
  const int registers = (routine_of(entry).registers + 7) / 8 * 8;
  *blocks = std::min({16, 1024 / threads, 65536 / (registers * threads),
                      static_cast<int>(65536 / std::max<size_t>(shared_bytes, 1))});
  return cudaSuccess;
}

cudaError_t __wrap_cudaLaunchKernel(const void* entry, dim3 blocks, dim3 threads, void** arguments,
                                    size_t shared_bytes, cudaStream_t stream) {
  if (blocks.x == 0 || blocks.y == 0 || threads.x % kLanes != 0 || shared_bytes > size_t{48} * 1024)
    return cudaErrorInvalidConfiguration;
  const size_t bytes = argument_bytes(state().kernel_names.at(entry));
  const auto* const job =
      bytes == sizeof(peaceable::Launches) ? static_cast<const peaceable::Launch*>(arguments[0]) : nullptr;
  const bool is_trial = job != nullptr && job->first_restart >= kFirstTrialRestart;
  if (!is_trial && is_mishap("sticky")) return cudaErrorIllegalAddress;
  if (!is_trial && mishap().starts_with("error "))
    return static_cast<cudaError_t>(std::stoi(mishap().substr(mishap().find(' '))));
  if (!is_trial && is_mishap("hang")) {
    std::fputs("hanging\n", stderr);
    for (;;) pause();
  }
  const std::span argument(static_cast<const uint8_t*>(arguments[0]), bytes);
  const Cost cost =
      run_grid(routine_of(entry), {blocks.x, blocks.y, threads.x, shared_bytes, argument, device_memory()});
  stream->instructions += cost.instructions;
  if (!is_trial) note_count(job == nullptr ? 0 : job->plan.strands_per_move == 0 ? -1 : job->plan.n, cost);
  return cudaSuccess;
}

}  // extern "C"
