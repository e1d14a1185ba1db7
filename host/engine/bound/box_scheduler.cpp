#include "host/engine/bound/box_scheduler.hpp"

#include <fmt/format.h>

#include "bounds/window/cover.hpp"
#include "host/engine/bound/bound_file.hpp"
#include "host/engine/store/error_context.hpp"
#include "host/engine/workers/awake_clock.hpp"
#include "host/engine/workers/pool.hpp"
#include "peaceable/board/json.hpp"
#include "peaceable/publish/decimals.hpp"

namespace peaceable {
namespace {

const window::Constraints& constraints() {
  static const window::Constraints all = window::make_constraints();
  return all;
}

Json multipliers_json(const window::Multipliers& multipliers) {
  return {{"weight", multipliers.black_weight}, {"values", multipliers.values}};
}

window::Multipliers multipliers_from_json(const Json& json) { return {json.at("weight"), json.at("values")}; }

class BoxRunner final : public TaskRunner {
 public:
  Json run(const Json& task, const Cancelled& cancelled) override {
    const Json& box = task.at("box");
    const window::Optimised result =
        optimiser_.improve({box.at(0), box.at(1)}, multipliers_from_json(task.at("start")),
                           {task.at("sharpness"), task.at("evaluations")}, cancelled);
    if (cancelled()) return {};
    return {{"found", multipliers_json(result.multipliers)},
            {"bound", result.bound},
            {"costs", result.width_costs}};
  }

 private:
  window::Optimiser optimiser_{constraints()};
};

class BoxAssignment final : public Assignment {
 public:
  BoxAssignment(window::Cover& cover, Worker& worker) : cover_(cover), worker_(worker) {}

  bool take() override { return (work_ = cover_.take()).has_value(); }

  bool run(const Cancelled& cancelled) override {
    const auto& [node, box, start, effort] = work_.value();
    const Json answer = worker_.runner->run({{"box", {box.centre, box.radius}},
                                             {"start", multipliers_json(start)},
                                             {"sharpness", effort.sharpness},
                                             {"evaluations", effort.evaluations}},
                                            cancelled);
    if (answer.is_null()) return false;
    result_ = {multipliers_from_json(answer.at("found")), answer.at("bound"), answer.at("costs")};
    return true;
  }

  void complete() override { cover_.complete(work_.value(), std::move(result_)); }
  void release() override { cover_.release(work_.value()); }

 private:
  window::Cover& cover_;
  Worker& worker_;
  std::optional<window::Cover::Work> work_;
  window::Optimised result_{};
};

class BoxScheduler final : public Scheduler {
 public:
  BoxScheduler(const BoundRequest& request, const BoundListener& listener, const Warn& warn)
      : request_(request),
        listener_(listener),
        file_(request.save, window::Cover::require_start, window::Cover::claimed_density) {
    if (const std::string earlier = file_.earlier(); !earlier.empty())
      in_context(BoundFile::kGoingOn, [&] { cover_.load(earlier); });
    window::Optimiser optimiser(constraints());
    limit_ = window::window_limit(optimiser, constraints(), listener.stopped);
    if (limit_ && request.target && *request.target < *limit_)
      throw InputError(fmt::format("this window cannot go below about {:.4f}", *limit_));
    warn_of_long_set_up(clock_.seconds(), request.seconds, warn);
  }

  std::unique_ptr<Assignment> assign(Worker& worker) override {
    return std::make_unique<BoxAssignment>(cover_, worker);
  }
  bool is_finished() const override { return is_close_enough() || seconds_to_deadline() <= 0; }
  double seconds_to_deadline() const override { return request_.seconds - clock_.seconds(); }

  std::function<void()> report(bool checkpoint) override {
    return [this, now = progress(), bytes = checkpoint && file_.is_due() ? cover_.file_bytes() : ""] {
      listener_.on_progress(now);
      if (!bytes.empty()) file_.save(bytes, now.proved);
    };
  }

  void finish(const Warn& warn) {
    if (file_.is_wanted()) file_.save_last(cover_.file_bytes(), progress().proved, warn);
  }

  BoundResult result() const {
    BoundResult result = {progress(), !is_close_enough()};
    result.limit = limit_;
    result.conclusion = fmt::format("So t(n) <= {} n^2 for every odd n.", decimals_up(result.proved));
    if (limit_) result.conclusion += fmt::format(" This window cannot go below about {:.4f}.", *limit_);
    return result;
  }

 private:
  BoundProgress progress() const {
    return {window::density_of(cover_.bound()), std::nullopt, cover_.boxes(), clock_.seconds()};
  }
  bool is_close_enough() const {
    if (request_.target) return window::density_of(cover_.bound()) < *request_.target;
    return limit_ && window::density_of(cover_.bound()) - *limit_ <= request_.tolerance;
  }

  const BoundRequest& request_;
  const BoundListener& listener_;
  const AwakeClock clock_;
  BoundFile file_;
  window::Cover cover_{constraints()};
  std::optional<double> limit_;
};

}  // namespace

BoundResult run_window(Workers& workers, const BoundRequest& request, const BoundListener& listener,
                       const Warn& warn) {
  BoxScheduler scheduler(request, listener, warn);
  run_pool(workers, scheduler, listener.stopped, warn);
  scheduler.finish(warn);
  return scheduler.result();
}

std::unique_ptr<TaskRunner> make_box_runner() { return std::make_unique<BoxRunner>(); }

}  // namespace peaceable
