#include "kernels/search/gpu/gpu_backend.hpp"

#include <fmt/format.h>

#include <bit>
#include <chrono>
#include <map>

#include "kernels/search/gpu/launch_group.hpp"
#include "peaceable/errors.hpp"

namespace peaceable {
namespace {

// Enough for 64,000 restarts on the 1024-torus. The rest of the slab is for tables and for the reduction.
constexpr size_t kMaxResultBytes = size_t{192} << 20U;
constexpr size_t kMaxRestarts = size_t{1} << 20U;  // to reduce at once
constexpr size_t kSlabBytes = kMaxResultBytes + (size_t{64} << 20U);

// AnnealLanes is the quicker once most multiprocessors have a warp of it, and a wave is 16 to 21 warps on
// each.
constexpr int kLeastShareOfLaneWave = 32;

// A relaunch costs about a third of a step.
constexpr int kLeastStepsPerLaunch = 16;

// The share of a worker's time that goes on doing restarts again on the CPU.
constexpr double kSpotCheckShare = 0.02;

class GpuBackend final : public Backend {
 public:
  GpuBackend(std::unique_ptr<Device> device, LaunchOptions options, std::unique_ptr<Backend> spot_checker)
      : device_(std::move(device)),
        spot_checker_(std::move(spot_checker)),
        options_(options),
        arena_(*device_, device_->allocation_stalls() ? kSlabBytes : 0) {}

  std::string name() const override { return device_->backend_name(); }
  std::optional<GpuAccess> gpu() override { return GpuAccess{*device_, arena_}; }

  BatchSizes batch_sizes(Board board, Method method) override {
    if (board.is_general()) {
      const uint64_t wave = wave_of(general_kernel(), board);
      return {kWarpSize, std::max<uint64_t>(wave / kLeastShareOfLaneWave, kWarpSize), wave, kMaxLaunchJobs};
    }
    const Plan plan(make_job(board, method, 1));
    const uint64_t least = wave_of(block_kernel_of(method, plan), board);
    if (method == Method::kSwap) return {1, least, least, kMaxLaunchJobs};
    return {kWarpSize, least, static_cast<uint64_t>(wave_of(lane_kernel(board), board)), kMaxLaunchJobs};
  }

  std::optional<std::vector<Tally>> run_tasks(std::span<const Task> tasks, Layout layout,
                                              const Cancelled& cancelled) override {
    std::vector<Tally> tallies(tasks.size());
    if (tasks.empty()) return tallies;
    std::vector<Plan> plans;
    for (const Task& task : tasks) {
      require_runnable(*task.job);
      plans.emplace_back(*task.job);
    }
    const Board board = tasks[0].job->board;
    const Kernel kernel = choose_kernel(tasks, plans, layout);
    const int wave = wave_of(kernel, board);
    LaunchSizer& sizer = sizer_of(kernel, board);

    std::vector<LaunchGroup::Share> shares;
    for (size_t next = 0; next < tasks.size();) {
      shares.clear();
      for (uint64_t room = group_size(kernel, plans[next].shape, sizer, wave);
           next < tasks.size() && room > 0 && shares.size() < kMaxLaunchJobs;) {
        const auto [job, range] = tasks[next];
        const uint64_t first = range.first + tallies[next].restarts;
        const uint64_t size = std::min(room, range.last - first);
        if (size > 0) shares.push_back({job, &plans[next], {first, first + size}});
        room -= size;
        if (first + size == range.last) ++next;
      }
      if (shares.empty()) break;
      const auto start = std::chrono::steady_clock::now();
      LaunchGroup group(*device_, arena_, kernel, shares);
      const auto found = group.run(sizer, wave, layout >= Layout::kBlockInHalves, cancelled);
      if (!found) return std::nullopt;
      spot_check_credit_ += kSpotCheckShare * (std::chrono::steady_clock::now() - start);
      if (spot_checker_ && layout == Layout::kFastest && spot_check_credit_.count() >= 0)
        replay_sample(group, shares, cancelled);
      for (size_t i = 0; i < shares.size(); ++i) tallies[shares[i].plan - plans.data()].add((*found)[i]);
    }
    return tallies;
  }

 private:
  // Repeats a seeded stretch of the group's restarts, of the length that costs the spot checker least.
  void replay_sample(LaunchGroup& group, std::span<const LaunchGroup::Share> shares,
                     const Cancelled& cancelled) {
    const auto start = std::chrono::steady_clock::now();
    const RandomWords random = random_words(shares[0].job->seed, shares[0].range.first, kChoiceStream, 1);
    const size_t share = random.x % shares.size();
    const auto [job, plan, range] = shares[share];
    const uint64_t grain = std::max<uint64_t>(spot_checker_->batch_sizes(job->board, job->method).grain, 4);
    const uint64_t first = (range.first + random.y % range.size()) / grain * grain;
    const Range sample = {std::max(first, range.first), std::min(first + grain, range.last)};
    const std::optional<Tally> expected = spot_checker_->run(*job, sample, cancelled);
    spot_check_credit_ -= std::chrono::steady_clock::now() - start;
    if (expected && expected->signature != group.signature_of(share, sample))
      throw WrongDeviceError(fmt::format("its restarts {} to {} on {} differ from the CPU's", sample.first,
                                         sample.last - 1, board_name(job->board)));
  }

  Kernel block_kernel_of(Method method, const Plan& plan) const {
    if (method == Method::kSwap && options_.threads > kWarpSize)
      return swap_kernel_on_warps(plan.shape, options_.threads);
    Kernel kernel = block_kernel(method, plan.shape);
    if (method == Method::kAnneal && options_.threads > 0) kernel.shape.threads = options_.threads;
    return kernel;
  }

  Kernel choose_kernel(std::span<const Task> tasks, const std::vector<Plan>& plans, Layout layout) {
    const Job& job = *tasks[0].job;
    if (job.board.is_general()) return general_kernel();
    if (layout != Layout::kBlock && layout != Layout::kBlockInHalves && job.method == Method::kAnneal) {
      const Kernel lanes = lane_kernel(job.board);
      uint64_t restarts = 0;
      for (const Task& task : tasks) restarts += task.range.size();
      const uint64_t worthwhile = wave_of(lanes, job.board) / kLeastShareOfLaneWave;
      if (layout != Layout::kFastest || restarts >= std::max<uint64_t>(worthwhile, kWarpSize)) return lanes;
    }
    if (job.method == Method::kSwap && layout == Layout::kBlock)
      return swap_kernel_on_warps(plans[0].shape, options_.threads);
    // Jobs with different multipliers have tapes of different lengths.
    Kernel kernel = block_kernel_of(job.method, plans[0]);
    for (const Plan& plan : plans) {
      kernel.shape.shared_words =
          std::max(kernel.shape.shared_words, block_kernel(job.method, plan.shape).shape.shared_words);
    }
    return kernel;
  }

  int wave_of(const Kernel& kernel, Board board) {
    int& blocks = resident_blocks_[{kernel.name, kernel.variant, kernel.shape}];
    if (blocks < 1) blocks = device_->resident_blocks(kernel);
    if (blocks < 1) throw FaultError("the device cannot hold a block for " + board_name(board));
    return blocks * restarts_per_block(kernel);
  }

  // A kernel scores cells at about one pace on boards within a factor of two, so a sweep need not learn it
  // anew at each size.
  LaunchSizer& sizer_of(const Kernel& kernel, Board board) {
    const auto rounded = [](int side) {
      return static_cast<int>(std::bit_ceil(static_cast<unsigned>(side)));
    };
    const Board like = {board.kind(), {rounded(board.rows), rounded(board.columns)}};
    return sizers_.try_emplace({like, kernel.name}, options_.launch_seconds).first->second;
  }

  static uint64_t group_size(const Kernel& kernel, const PlanView& plan, const LaunchSizer& sizer, int wave) {
    const size_t fitting = std::min(
        kMaxResultBytes / (sizeof(RestartState) + sizeof(uint32_t) * words_per_restart(kernel, plan)),
        kMaxRestarts);
    const int steps = std::min(steps_of(kernel, plan), kLeastStepsPerLaunch);
    const double timely = wave * sizer.waves(steps * step_cost(kernel, plan));
    return static_cast<uint64_t>(std::min(timely, static_cast<double>(fitting - fitting % kWarpSize)));
  }

  std::unique_ptr<Device> device_;
  std::unique_ptr<Backend> spot_checker_;
  std::chrono::duration<double> spot_check_credit_{};
  LaunchOptions options_;
  Arena arena_;
  std::map<std::tuple<std::string_view, int, BlockShape>, int> resident_blocks_;
  std::map<std::pair<Board, std::string_view>, LaunchSizer> sizers_;
};

}  // namespace

std::unique_ptr<Backend> make_gpu_backend(std::unique_ptr<Device> device, LaunchOptions options,
                                          std::unique_ptr<Backend> spot_checker) {
  return std::make_unique<GpuBackend>(std::move(device), options, std::move(spot_checker));
}

}  // namespace peaceable
