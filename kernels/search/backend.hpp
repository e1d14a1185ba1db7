// A back end has one job: given jobs and ranges of restart numbers, return their results.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "kernels/device/device.hpp"
#include "peaceable/search/job.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {

// What a GPU gives each restart. It never changes a result, so only checks need to choose. The last two stop
// half way, and go on in a second launch. A restart of swap search never stops, and has one warp if it fits,
// unless it is given kBlock.
enum class Layout { kFastest, kBlock, kLane, kBlockInHalves, kLaneInHalves };

struct Task {
  const Job* job;
  Range range;
};

// How much work a back end wants at once, in restarts.
struct BatchSizes {
  uint64_t grain = 1;  // ranges best end on multiples of it
  uint64_t least = 1;  // fewer take no less time
  uint64_t best = 1;   // more run no faster
  int tasks = 1;       // that it runs side by side
};

// One thread uses a back end at a time.
class Backend {
 public:
  virtual ~Backend() = default;

  virtual std::string name() const = 0;
  virtual BatchSizes batch_sizes(Board board, Method method) = 0;
  virtual std::optional<GpuAccess> gpu() { return std::nullopt; }

  // A tally for each task, or nothing if cancelled. The tasks share their board, and their method too unless
  // it is general. Throws FaultError if the hardware fails.
  virtual std::optional<std::vector<Tally>> run_tasks(std::span<const Task> tasks, Layout layout,
                                                      const Cancelled& cancelled) = 0;

  std::optional<Tally> run(const Job& job, Range range, const Cancelled& cancelled,
                           Layout layout = Layout::kFastest);
};

// A back end that takes its tasks one after another.
class SerialBackend : public Backend {
 public:
  std::optional<std::vector<Tally>> run_tasks(std::span<const Task> tasks, Layout layout,
                                              const Cancelled& cancelled) final;

 private:
  virtual std::optional<Tally> run_task(const Job& job, Range range, const Cancelled& cancelled) = 0;
};

std::unique_ptr<Backend> make_reference_backend();

}  // namespace peaceable
