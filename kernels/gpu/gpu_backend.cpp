#include "kernels/gpu/gpu_backend.hpp"

#include <bit>
#include <chrono>
#include <numeric>
#include <utility>

#include "kernels/gpu/pacer.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

// Device memory that grows as needed, and does not keep its contents when it does.
class Buffer {
 public:
  explicit Buffer(Device& device) : device_(device) {}
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { device_.release(memory_); }

  template <class T>
  T* reserve(size_t count) {
    if (count * sizeof(T) > bytes_) {
      device_.release(std::exchange(memory_, nullptr));
      bytes_ = 0;
      memory_ = device_.allocate(count * sizeof(T));
      bytes_ = count * sizeof(T);
    }
    return static_cast<T*>(memory_);
  }

 private:
  Device& device_;
  void* memory_ = nullptr;
  size_t bytes_ = 0;
};

class GpuBackend final : public Backend {
 public:
  GpuBackend(std::unique_ptr<Device> device, LaunchOptions options)
      : device_(std::move(device)), options_(options), pacer_(options.launch_seconds) {}

  std::string name() const override { return device_->backend_name(); }

  uint64_t grain(const Job& job) override {
    prepare(job);
    return wave_;
  }

  std::optional<Tally> run(const Job& job, Range range, const Cancelled& cancelled) override {
    constexpr size_t kMaxResultBytes = size_t{32} << 20U;
    prepare(job);
    const size_t restart_bytes =
        sizeof(RestartState) + sizeof(uint32_t) * kSavedColourings * plan_.colouring_words;
    const int usual_steps =
        job.method == Method::kSwap ? std::min(4 * plan_.n, plan_.step_limit) : plan_.passes;
    Tally tally;
    for (uint64_t first = range.first; first < range.last;) {
      const int room =
          static_cast<int>(std::min<uint64_t>(range.last - first, kMaxResultBytes / restart_bytes));
      const int blocks = pacer_.blocks(wave_, room, usual_steps * step_cost());
      const std::optional<Tally> part = run_blocks(job, first, blocks, cancelled);
      if (!part) return std::nullopt;
      tally.add(*part);
      first += blocks;
    }
    return tally;
  }

 private:
  // A line costs about as much as 64 more cells.
  double step_cost() const { return plan_.move_count() * (plan_.n * plan_.strands_per_move + 64.0); }

  // Puts the job's tables on the device, in one copy.
  void prepare(const Job& job) {
    if (job_ == job) return;
    require_runnable(job);
    if (job_ && (job_->method != job.method || job_->board != job.board))
      pacer_ = Pacer(options_.launch_seconds);
    job_.reset();
    const Plan plan(job);
    std::vector<char> image;
    std::vector<size_t> offsets;
    plan.view([&](const auto& table) {
      const char* bytes = reinterpret_cast<const char*>(table.data());
      image.resize((image.size() + 15) / 16 * 16);
      offsets.push_back(image.size());
      image.insert(image.end(), bytes, bytes + table.size() * sizeof(table[0]));
      return table.data();
    });
    char* base = tables_.reserve<char>(image.size());
    device_->upload(base, image.data(), image.size());
    size_t table_number = 0;
    plan_ = plan.view([&](const auto& table) {
      return reinterpret_cast<decltype(table.data())>(base + offsets[table_number++]);
    });
    shape_ = block_shape(job.method, plan_);
    if (options_.threads > 0) shape_.threads = options_.threads;
    wave_ = device_->resident_blocks(job.method, shape_);
    if (wave_ < 1) throw FaultError("the device cannot hold a block for " + board_name(job.board));
    job_ = job;
  }

  std::optional<Tally> run_blocks(const Job& job, uint64_t first, int blocks, const Cancelled& cancelled) {
    const size_t count = blocks;
    Launch launch = {plan_,
                     first,
                     0,
                     0,
                     states_.reserve<RestartState>(count),
                     colourings_.reserve<uint32_t>(count * kSavedColourings * plan_.colouring_words)};
    const int max_steps = job.method == Method::kSwap ? plan_.step_limit : plan_.passes;
    Summary summary = {0, 0, blocks, -1, 0};
    while (summary.unfinished > 0) {
      if (cancelled()) return std::nullopt;
      if (launch.last_step == max_steps) throw FaultError("the device left restarts unfinished");
      launch.first_step = launch.last_step;
      launch.last_step +=
          std::min(pacer_.steps(summary.unfinished, step_cost()), max_steps - launch.first_step);
      const Summary before = summary;
      const auto start = std::chrono::steady_clock::now();
      device_->launch(job.method, shape_, blocks, launch);
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
      summary = device_->summarise(launch, blocks, scratch_);
      pacer_.record(before.unfinished, static_cast<double>(summary.steps - before.steps) * step_cost(),
                    elapsed.count());
    }
    return collect(job.board, launch, blocks, summary);
  }

  Tally collect(Board board, const Launch& launch, int blocks, const Summary& summary) {
    if (summary.best_value < 0 || summary.best_value > board.cells() || summary.best_block < 0 ||
        summary.best_block >= blocks) {
      throw FaultError("the device returned an impossible reduction");
    }
    const int bins = summary.best_value + 1;
    auto* memory = histogram_.reserve<int32_t>(std::bit_ceil(static_cast<size_t>(bins) + blocks));
    device_->count_values(launch, blocks, {bins, memory, memory + bins}, scratch_);
    std::vector<int32_t> counts = fetch(memory, bins);
    std::adjacent_difference(counts.begin(), counts.end(), counts.begin());
    Tally tally;
    for (int bin = 0; bin < bins; ++bin) {
      if (counts[bin] != 0) tally.histogram[bin] = counts[bin];
    }
    tally.restarts = blocks;
    tally.line_scores = summary.steps * plan_.move_count();
    tally.signature = summary.signature;
    tally.best_value = summary.best_value;
    tally.best_restart = launch.first_restart + summary.best_block;
    tally.best = unpack(board, fetch(launch.saved(summary.best_block, kBest), plan_.colouring_words));
    return tally;
  }

  template <class T>
  std::vector<T> fetch(const T* from, int count) {
    std::vector<T> values(count);
    device_->download(values.data(), from, values.size() * sizeof(T));
    return values;
  }

  std::unique_ptr<Device> device_;
  LaunchOptions options_;
  Pacer pacer_;
  Scratch scratch_{*device_};
  Buffer tables_{*device_};
  Buffer states_{*device_};
  Buffer colourings_{*device_};
  Buffer histogram_{*device_};
  std::optional<Job> job_;
  PlanView plan_{};
  BlockShape shape_{};
  int wave_ = 0;
};

}  // namespace

std::unique_ptr<Backend> make_gpu_backend(std::unique_ptr<Device> device, LaunchOptions options) {
  return std::make_unique<GpuBackend>(std::move(device), options);
}

}  // namespace peaceable
