#include "host/engine/bound/bounds.hpp"

#include <fmt/format.h>

#include "bounds/programmes/bracket.hpp"
#include "host/engine/bound/box_scheduler.hpp"
#include "host/engine/bound/leaf_scheduler.hpp"
#include "host/engine/workers/awake_clock.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/publish/decimals.hpp"

namespace peaceable {
namespace {

std::string conclusion(const std::string& name, const Bracket& bracket) {
  if (name == "odd-torus-six-cells")
    return fmt::format("So t(n) <= {} n^2 for every odd n.", decimals_up(bracket.proved));
  const char* const paper = name == "odd-torus" ? "1/8" : name == "even-torus" ? "0.1402" : "0.1716";
  const mpq_class claimed = name == "odd-torus"    ? mpq_class(1, 8)
                            : name == "even-torus" ? mpq_class(701, 5000)
                                                   : mpq_class(429, 2500);
  if (bracket.proved <= claimed) return fmt::format("This confirms the paper's {}.", paper);
  if (bracket.feasible <= claimed) {
    return fmt::format(
        fmt::runtime(bracket.feasible == claimed
                         ? "The paper's {} is attained, and lies in the bracket."
                         : "The paper's {} lies in the bracket; a narrower one is needed to confirm it."),
        paper);
  }
  return fmt::format(
      "As printed, this programme has an exactly feasible point of value {}, so it does not give the paper's "
      "{}; "
      "a local solver can stop short of such a point. This says nothing against the paper's inequality "
      "itself, only that the printed programme does not prove it.",
      mpq_class(bracket.feasible).get_str(), paper);
}

// One thread is enough for these.
BoundResult run_programme(const BoundRequest& request, const BoundListener& listener) {
  if (!request.save.empty()) throw InputError(fmt::format("{} has no boxes to --save", request.name));
  if (request.target) throw InputError(fmt::format("{} takes a --tolerance, not a --target", request.name));
  const Programme programme = make_programme(request.name);
  const AwakeClock clock;
  const auto progress_of = [&](const Bracket& bracket) {
    return BoundProgress{bracket.proved, bracket.feasible, static_cast<uint64_t>(bracket.boxes),
                         clock.seconds()};
  };
  double shown_at = 0;
  const Bracket bracket = bracket_maximum(programme, request.tolerance, [&](const Bracket& so_far) {
    if (clock.seconds() > shown_at + 0.1) {
      shown_at = clock.seconds();
      listener.on_progress(progress_of(so_far));
    }
    return !listener.stopped() && clock.seconds() < request.seconds;
  });
  if (const auto fault = violation(programme, bracket.point))
    throw CheckError(fmt::format("the point is not feasible: {}", *fault));

  BoundResult result = {progress_of(bracket), bracket.proved - bracket.feasible > request.tolerance,
                        conclusion(request.name, bracket)};
  for (unsigned region = 0; region < programme.regions(); ++region) {
    const mpq_class& size = bracket.point[region];
    if (size != 0) result.point.push_back({programme.region_name(region), size.get_str(), size.get_d()});
  }
  return result;
}

class BoundRunner final : public TaskRunner {
 public:
  Json run(const Json& task, const Cancelled& cancelled) override {
    const bool is_box = task.contains("box");
    std::unique_ptr<TaskRunner>& runner = is_box ? boxes_ : leaves_;
    if (!runner) runner = is_box ? make_box_runner() : make_leaf_runner();
    return runner->run(task, cancelled);
  }

 private:
  std::unique_ptr<TaskRunner> boxes_;
  std::unique_ptr<TaskRunner> leaves_;
};

}  // namespace

BoundResult run_bound(Workers& workers, const BoundRequest& request, const BoundListener& listener,
                      const Warn& warn) {
  if (request.name == "grid-bins") return run_grid_bins(workers, request, listener, warn);
  if (request.bins) throw InputError(fmt::format("{} has no bins", request.name));
  if (request.part) throw InputError(fmt::format("{} has no parts", request.name));
  if (request.name == "odd-torus-window") return run_window(workers, request, listener, warn);
  return run_programme(request, listener);
}

std::unique_ptr<TaskRunner> make_bound_runner() { return std::make_unique<BoundRunner>(); }

}  // namespace peaceable
