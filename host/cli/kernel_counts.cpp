#include "host/cli/kernel_counts.hpp"

#include <fmt/format.h>

#include "host/cli/console.hpp"
#include "host/engine/workers/known_answers.hpp"
#include "kernels/device/sim_device.hpp"
#include "kernels/search/cpu/cpu_backend.hpp"
#include "kernels/search/gpu/gpu_backend.hpp"
#include "peaceable/board/json.hpp"

namespace peaceable {

int print_kernel_counts(const ProblemOptions& options, Method method, const std::vector<BoardSize>& sizes) {
  Json list = Json::array();
  std::string text = fmt::format("{}, per {}; * marks the block size in use\n", method_name(method),
                                 method == Method::kSwap ? "step" : "pass");
  text += "    n  threads  shared bytes  barriers  warp calls  shared requests  bank conflicts\n";
  for (const BoardSize size : sizes) {
    const Board board = {options.board.kind(), size};
    require_tuned(board, "--kernel-counts");
    const int n = board.side();
    const Job job = make_job(board, method, options.seed);
    require_runnable(job);
    const Plan plan(job);
    const BlockShape chosen = block_kernel(method, plan.shape).shape;
    // Swap search cannot take fewer threads than it chooses.
    for (int threads = method == Method::kSwap ? chosen.threads : kWarpSize; threads <= kMaxBlockThreads;
         threads *= 2) {
      SimCounts counts;
      const Range range = {0, n > 256 ? 1U : 2U};
      const Tally tally =
          make_gpu_backend(open_simulated_gpu(1, &counts), {.launch_seconds = 1e9, .threads = threads})
              ->run(job, range, never, method == Method::kSwap ? Layout::kFastest : Layout::kBlock)
              .value();
      if (const auto fault = difference(tally, make_cpu_backend()->run(job, range, never).value()))
        throw CheckError("cuda-sim gave " + *fault);
      const auto per_step = [&](uint64_t count) {
        return static_cast<double>(count * plan.shape.move_count()) / static_cast<double>(tally.line_scores);
      };
      list.push_back({{"n", n},
                      {"threads", threads},
                      {"chosen", threads == chosen.threads},
                      {"shared_bytes", 4 * chosen.shared_words},
                      {"barriers", per_step(counts.barriers)},
                      {"warp_calls", per_step(counts.warp_calls)},
                      {"shared_requests", per_step(counts.shared_requests)},
                      {"bank_conflicts", per_step(counts.bank_conflicts)}});
      text += fmt::format("{:5} {:7}{} {:13} {:9.1f} {:11.1f} {:16.1f} {:15.1f}\n", n, threads,
                          threads == chosen.threads ? '*' : ' ', 4 * chosen.shared_words,
                          per_step(counts.barriers), per_step(counts.warp_calls),
                          per_step(counts.shared_requests), per_step(counts.bank_conflicts));
    }
  }
  print(options.json ? json_text(list, 1) + "\n" : text);
  return kDone;
}

}  // namespace peaceable
