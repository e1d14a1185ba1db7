#include "host/engine/bound/leaf_scheduler.hpp"

#include <fmt/format.h>

#include "bounds/grid/tree.hpp"
#include "host/engine/bound/bound_file.hpp"
#include "host/engine/store/error_context.hpp"
#include "host/engine/workers/awake_clock.hpp"
#include "host/engine/workers/pool.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/publish/decimals.hpp"

namespace peaceable {
namespace bins {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Weighted, number, weight)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Multipliers, black_weight, moments, diagonal, products)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Bound, total, jumps)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Solution, multipliers, spread, bound)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Outcome, solutions, split)

}  // namespace bins

namespace {

constexpr const char* kGoingOn = BoundFile::kGoingOn;
constexpr const char* kUsingTrunk = "cannot use the trunk";

class LeafRunner final : public TaskRunner {
 public:
  Json run(const Json& task, const Cancelled& cancelled) override {
    const bins::Bins layout(task.at("bins"));
    const auto cuts = task.at("cuts").get<std::vector<bins::Cut>>();
    const auto start = nlohmann::json(task.at("start")).get<bins::Solution>();
    if (task.contains("aim")) {
      const auto outcome = bins::solve(layout, cuts, start, task["aim"], cancelled);
      return outcome ? Json(nlohmann::json(*outcome)) : Json();
    }
    const auto bound = bins::leaf_bound(layout, cuts, start.multipliers);
    return bound ? Json(nlohmann::json(bins::Outcome{{{start.multipliers, start.spread, *bound}}}))
                 : Json(false);
  }
};

// More bins make a tighter relaxation and a slower one.
int default_bins(std::optional<double> target) {
  const double aim = target.value_or(0.16);
  return aim >= 0.2 ? 8 : aim >= 0.17 ? 12 : aim >= 0.156 ? 16 : aim >= 0.154 ? 24 : 32;
}

bins::Tree saved_tree(const std::string& bytes, std::optional<int> bins) {
  bins::Tree tree = bins::Tree::load(bytes);
  if (bins.value_or(tree.bins().m) == tree.bins().m) return tree;
  throw InputError(fmt::format("it has {} bins a side", tree.bins().m));
}

bins::Tree first_tree(const BoundRequest& request, const std::string& earlier) {
  if (request.target && !(*request.target > 7.0 / 48))
    throw InputError("no ceiling can be as low as that target: Ainley's boards reach 7/48 = 0.14583");
  if (request.bins && (*request.bins < bins::kLeastBins || *request.bins > bins::kMostBins))
    throw InputError(fmt::format("a side takes {} to {} bins", bins::kLeastBins, bins::kMostBins));
  if (!request.part) {
    if (earlier.empty()) return bins::Tree(request.bins.value_or(default_bins(request.target)));
    return in_context(kGoingOn, [&] { return saved_tree(earlier, request.bins); });
  }
  const TreePart& part = *request.part;
  bins::Tree tree = in_context(kUsingTrunk, [&] {
                      return saved_tree(read_large_file(part.trunk, bins::Tree::require_start), request.bins);
                    }).part(part.number, part.count);
  if (!earlier.empty()) in_context(kGoingOn, [&] { tree.load_part(earlier); });
  return tree;
}

class LeafScheduler final : public Scheduler {
 public:
  LeafScheduler(const BoundRequest& request, const BoundListener& listener)
      : request_(request),
        listener_(listener),
        file_(request.save, request.part ? bins::Tree::require_part_start : bins::Tree::require_start,
              [this](std::string_view bytes) { return bound_in(bytes); }),
        is_resumed_(has_bytes(request.save)),
        tree_(first_tree(request, file_.earlier())) {
    if (request.part) part_ = tree_;
  }

  std::unique_ptr<Assignment> assign(Worker& worker) override {
    return std::make_unique<LeafAssignment>(*this, worker);
  }
  bool is_finished() const override { return is_proved() || tree_.is_stuck() || seconds_to_deadline() <= 0; }
  double seconds_to_deadline() const override { return request_.seconds - clock_.seconds(); }

  std::function<void()> report(bool checkpoint) override {
    const bool saves = checkpoint && tree_.is_checked() && file_.is_due();
    return [this, now = progress(), bytes = saves ? tree_.file_bytes() : ""] {
      listener_.on_progress(now);
      if (!bytes.empty()) file_.save(bytes, now.proved);
    };
  }

  void finish(const Warn& warn) {
    if (!tree_.is_checked())
      warn("stopped during set-up, before the saved leaves were checked, so they count for nothing here");
    if (file_.is_wanted() && (tree_.is_checked() || !is_resumed_))
      file_.save_last(tree_.file_bytes(), tree_.claimed_density(), warn);
  }

  BoundResult result() const {
    BoundResult result = {progress(), request_.target && !is_proved()};
    result.error = std::ceil(100 * bins::error_term_of(tree_.bins(), tree_.bound())) / 100;
    result.bins = tree_.bins().m;
    const std::string ceiling =
        fmt::format("{} n^2 + {:.2f} (n + {})", decimals_up(result.proved), *result.error, bins::kErrorShift);
    const auto& part = request_.part;
    result.conclusion = part ? fmt::format("Part {} of {} gives {}.\nA ceiling for a(n) needs every part.",
                                           part->number, part->count, ceiling)
                             : fmt::format("So a(n) <= {} for every n.", ceiling);
    if (tree_.is_stuck() && !is_proved()) result.conclusion += " More bins are needed to go lower.";
    return result;
  }

 private:
  class LeafAssignment final : public Assignment {
   public:
    LeafAssignment(LeafScheduler& scheduler, Worker& worker) : scheduler_(scheduler), worker_(worker) {}

    bool take() override {
      aim_ = scheduler_.aim();
      return (work_ = scheduler_.tree_.take(aim_)).has_value();
    }

    bool run(const Cancelled& cancelled) override {
      const bins::Tree::Work& work = work_.value();
      Json task = {{"bins", scheduler_.tree_.bins().m},
                   {"cuts", work.cuts},
                   {"start", Json(nlohmann::json(*work.start))}};
      if (!work.is_check) task["aim"] = aim_;
      const Json answer = worker_.runner->run(task, cancelled);
      found_ = answer.is_object() ? std::optional(nlohmann::json(answer).get<bins::Outcome>()) : std::nullopt;
      return !answer.is_null();
    }

    void complete() override {
      if (!found_) {
        throw CheckError(fmt::format("{}: one of its leaves proves nothing",
                                     scheduler_.is_resumed_ ? kGoingOn : kUsingTrunk));
      }
      scheduler_.tree_.complete(work_.value(), std::move(*found_));
    }
    void release() override { scheduler_.tree_.release(work_.value()); }

   private:
    LeafScheduler& scheduler_;
    Worker& worker_;
    std::optional<bins::Tree::Work> work_;
    double aim_ = 0;
    std::optional<bins::Outcome> found_;
  };

  double bound_in(std::string_view bytes) const {
    if (!part_) return bins::Tree::load(bytes).claimed_density();
    bins::Tree part = *part_;
    part.load_part(bytes);
    return part.claimed_density();
  }

  double proved() const { return bins::density_of(tree_.bins(), tree_.bound()); }
  bool is_proved() const { return request_.target && proved() < *request_.target; }
  BoundProgress progress() const { return {proved(), std::nullopt, tree_.leaves(), clock_.seconds()}; }

  // With no target it works towards one round figure after another.
  double aim() const {
    constexpr double kStep = 0.005;
    return request_.target.value_or(kStep * std::floor(std::min(proved(), 0.2) / kStep - 1e-6));
  }

  const BoundRequest& request_;
  const BoundListener& listener_;
  const AwakeClock clock_;
  BoundFile file_;
  bool is_resumed_;
  bins::Tree tree_;
  std::optional<bins::Tree> part_;  // as it began, for reading what other runs save
};

}  // namespace

BoundResult run_grid_bins(Workers& workers, const BoundRequest& request, const BoundListener& listener,
                          const Warn& warn) {
  LeafScheduler scheduler(request, listener);
  run_pool(workers, scheduler, listener.stopped, warn);
  scheduler.finish(warn);
  return scheduler.result();
}

std::unique_ptr<TaskRunner> make_leaf_runner() { return std::make_unique<LeafRunner>(); }

}  // namespace peaceable
