#include "kernels/device/cuda_device.hpp"

#include <cuda_runtime_api.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <map>

#include "kernels/device/guarded_device.hpp"
#include "peaceable/text/numbers.hpp"

namespace peaceable {
namespace {

std::string version_text(int version) { return fmt::format("{}.{}", version / 1000, version % 1000 / 10); }

constexpr const char* kForked =
    "this process was forked from one that had used CUDA, so it cannot use a GPU. Start workers afresh: in "
    "Python, with multiprocessing.get_context(\"spawn\")";

std::string advice(cudaError_t error) {
  switch (error) {
    case cudaErrorNoKernelImageForDevice:
    case cudaErrorInvalidDeviceFunction:
      return "; this build has no code for the card: run scripts/build -DPEACEABLE_ALL_ARCHITECTURES=ON. A "
             "card "
             "before sm_75 needs CUDA 12, and one before sm_50 cannot be used";
    case cudaErrorUnsupportedPtxVersion:
      return "; this build has no native code for the card, and the driver is too old to compile it: run "
             "scripts/build -DPEACEABLE_ALL_ARCHITECTURES=ON, or upgrade the driver";
    case cudaErrorMemoryAllocation:
      return "; another program may hold the card's memory: choose a free one with --devices";
    case cudaErrorDevicesUnavailable:
      return "; the card is in exclusive-process mode and another process has it, or its compute mode "
             "forbids all "
             "use: choose a free one with --devices, and start no more ranks than there are cards";
    case cudaErrorLaunchTimeout: return "; the display's watchdog stopped a launch";
    default: return "";
  }
}

// After one of these, every call in the process gives it again.
bool is_sticky(cudaError_t error) {
  constexpr std::array kSticky = {cudaErrorECCUncorrectable,
                                  cudaErrorNvlinkUncorrectable,
                                  cudaErrorIllegalAddress,
                                  cudaErrorLaunchTimeout,
                                  cudaErrorAssert,
                                  cudaErrorHardwareStackError,
                                  cudaErrorIllegalInstruction,
                                  cudaErrorMisalignedAddress,
                                  cudaErrorInvalidAddressSpace,
                                  cudaErrorInvalidPc,
                                  cudaErrorLaunchFailure,
                                  cudaErrorUnknown};
  // A contained fault, a client that MPS has ended, and an external device. Older toolkits lack their names.
  constexpr std::array kStickyNumbers = {226, 810, 911};
  return std::ranges::count(kSticky, error) + std::ranges::count(kStickyNumbers, static_cast<int>(error)) > 0;
}

void check(cudaError_t error, const char* call) {
  if (error == cudaSuccess) return;
  cudaGetLastError();  // clears it, or Thrust would report it again
  const std::string text = fmt::format("{}: {}{}", call, cudaGetErrorString(error), advice(error));
  if (is_sticky(error)) throw LostDeviceError(text);
  throw FaultError(text);
}

// A destructor cannot throw. An error that matters is sticky, so the next checked call reports it.
void check_quietly(cudaError_t error) noexcept {
  if (error != cudaSuccess) cudaGetLastError();
}

int attribute(cudaDeviceAttr which, int ordinal) {
  int value = 0;
  check(cudaDeviceGetAttribute(&value, which, ordinal), "cudaDeviceGetAttribute");
  return value;
}

class CudaDevice final : public Device {
 public:
  explicit CudaDevice(int ordinal) : ordinal_(ordinal) {
    select();
    // Without this flag a host core spins in every wait, Thrust's too.
    check(cudaSetDeviceFlags(cudaDeviceScheduleBlockingSync), "cudaSetDeviceFlags");
    check(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking), "cudaStreamCreateWithFlags");
    check(cudaEventCreate(&launched_), "cudaEventCreate");
    check(cudaEventCreate(&finished_), "cudaEventCreate");
  }
  CudaDevice(const CudaDevice&) = delete;
  CudaDevice& operator=(const CudaDevice&) = delete;
  ~CudaDevice() override {
    check_quietly(cudaSetDevice(ordinal_));
    check_quietly(cudaEventDestroy(launched_));
    check_quietly(cudaEventDestroy(finished_));
    check_quietly(cudaStreamDestroy(stream_));
  }

  std::string backend_name() const override { return "cuda"; }

  void* allocate(size_t bytes) override {
    select();
    void* memory = nullptr;
    check(cudaMalloc(&memory, bytes), "cudaMalloc");
    return memory;
  }

  void release(void* memory) noexcept override {
    check_quietly(cudaSetDevice(ordinal_));
    check_quietly(cudaFree(memory));
  }

  void upload(void* to, const void* from, size_t bytes) override {
    select();
    // The driver has taken its own copy of pageable memory by the time that it returns.
    check(cudaMemcpyAsync(to, from, bytes, cudaMemcpyHostToDevice, stream_), "cudaMemcpyAsync");
  }

  void download(void* to, const void* from, size_t bytes) override {
    await_queue();
    check(cudaMemcpyAsync(to, from, bytes, cudaMemcpyDeviceToHost, stream_), "cudaMemcpyAsync");
    check(cudaStreamSynchronize(stream_), "copying");
  }

  // compute-sanitizer sees the ends of a buffer only if it is allocated by itself.
  bool allocation_stalls() const override { return std::getenv("PEACEABLE_SEPARATE_BUFFERS") == nullptr; }

  int resident_blocks(const Kernel& kernel) override {
    select();
    int per_sm = 0;
    check(cudaOccupancyMaxActiveBlocksPerMultiprocessor(&per_sm, kernel.cuda_entry, kernel.shape.threads,
                                                        shared_bytes(kernel.shape)),
          "cudaOccupancyMaxActiveBlocksPerMultiprocessor");
    return per_sm * attribute(cudaDevAttrMultiProcessorCount, ordinal_);
  }

  void launch(const KernelCall& call) override {
    select();
    const Kernel& kernel = call.kernel;
    void* argument = const_cast<void*>(call.argument.get());
    check(cudaEventRecord(launched_, stream_), "cudaEventRecord");
    check(cudaLaunchKernel(kernel.cuda_entry, dim3(std::ranges::max(call.blocks), call.blocks.size()),
                           dim3(kernel.shape.threads), &argument, shared_bytes(kernel.shape), stream_),
          "cudaLaunchKernel");
    check(cudaEventRecord(finished_, stream_), "cudaEventRecord");
  }

  double launch_seconds() override {
    await_queue();
    float milliseconds = 0;
    check(cudaEventElapsedTime(&milliseconds, launched_, finished_), "cudaEventElapsedTime");
    return milliseconds / 1000.0;
  }

  void run_thrust(const ThrustCall& call, Arena& arena) override {
    select();
    try {
      call.cuda_entry(stream_, arena, call.argument.get());
    } catch (const std::exception& error) {
      await_queue();  // which shows a sticky error
      throw FaultError(std::string("Thrust: ") + error.what());
    }
  }

 private:
  static size_t shared_bytes(BlockShape shape) { return sizeof(uint32_t) * shape.shared_words; }

  // The current device belongs to the calling thread, and that changes from search to search.
  void select() const { check(cudaSetDevice(ordinal_), "cudaSetDevice"); }

  void await_queue() const {
    select();
    check(cudaStreamSynchronize(stream_), "running a kernel");
  }

  int ordinal_;
  cudaStream_t stream_ = nullptr;
  cudaEvent_t launched_ = nullptr;
  cudaEvent_t finished_ = nullptr;
};

double deadline_seconds() {
  const char* const text = std::getenv("PEACEABLE_GPU_DEADLINE");
  if (text == nullptr) return Guard().seconds;
  const double seconds = to_number<double>(text).value_or(0);
  if (!(seconds > 0)) throw InputError("PEACEABLE_GPU_DEADLINE must be a number of seconds above 0");
  return seconds;
}

// The runtime's own exit handlers would wait for a hung card. Later handlers run first.
void skip_exit_handlers() {
#ifdef __GLIBC__
  on_exit(
      [](int status, void*) {
        std::fflush(nullptr);
        _exit(status);
      },
      nullptr);
#endif
}

}  // namespace

std::vector<GpuInfo> list_gpus() {
  // With no driver at all, cudaGetDeviceCount would call it too old.
  int driver = 0;
  check(cudaDriverGetVersion(&driver), "cudaDriverGetVersion");
  if (driver == 0) throw FaultError("no NVIDIA driver is installed");
  static const pid_t first_user = getpid();
  if (getpid() != first_user) throw ForkedError(kForked);
  int count = 0;
  const cudaError_t error = cudaGetDeviceCount(&count);
  // This error comes when another library used CUDA before the fork.
  if (error == cudaErrorInitializationError)
    throw ForkedError(fmt::format("CUDA did not start: perhaps {}", kForked));
  if (error == cudaErrorInsufficientDriver) {
    throw FaultError(
        fmt::format("the NVIDIA driver supports CUDA {}, but this build needs {}: upgrade the driver, or "
                    "rebuild with an older toolkit",
                    version_text(driver), version_text(CUDART_VERSION)));
  }
  if (error != cudaErrorNoDevice) check(error, "cudaGetDeviceCount");
  if (count == 0) throw FaultError("the NVIDIA driver sees no GPU (is CUDA_VISIBLE_DEVICES set?)");

  std::vector<GpuInfo> gpus;
  for (int ordinal = 0; ordinal < count; ++ordinal) {
    cudaDeviceProp gpu{};
    check(cudaGetDeviceProperties(&gpu, ordinal),
          fmt::format("cudaGetDeviceProperties on GPU {}", ordinal).c_str());
    std::string uuid;
    for (const char byte : gpu.uuid.bytes) uuid += fmt::format("{:02x}", static_cast<uint8_t>(byte));
    gpus.push_back(
        {ordinal,
         fmt::format("{}, sm_{}{}, {} SMs, {} MiB, PCI {:02x}:{:02x}", static_cast<const char*>(gpu.name),
                     gpu.major, gpu.minor, gpu.multiProcessorCount, gpu.totalGlobalMem >> 20U, gpu.pciBusID,
                     gpu.pciDeviceID),
         uuid,
         {gpu.pciDomainID, gpu.pciBusID, gpu.pciDeviceID},
         std::string_view(static_cast<const char*>(gpu.name)).find("MIG") != std::string_view::npos,
         gpu.multiProcessorCount});
  }
  return gpus;
}

std::unique_ptr<Device> open_gpu(int ordinal) {
  static std::mutex mutex;
  static std::map<int, Guard> guards;
  std::unique_lock lock(mutex);
  const Guard guard = {guards[ordinal].health, deadline_seconds(), skip_exit_handlers};
  lock.unlock();
  return open_guarded([ordinal] { return std::make_unique<CudaDevice>(ordinal); }, guard);
}

}  // namespace peaceable
