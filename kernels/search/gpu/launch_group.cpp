#include "kernels/search/gpu/launch_group.hpp"

#include <map>

#include "kernels/device/transfers.hpp"

namespace peaceable {

LaunchGroup::LaunchGroup(Device& device, Arena& arena, const Kernel& kernel, std::span<const Share> shares)
    : device_(device), arena_(arena), memory_(arena), kernel_(kernel), board_(shares[0].job->board) {
  const bool lanes = kernel.name == kLaneKernel;
  TableImage image;
  const auto add = [&](const auto& table) { return image.add(table); };
  const auto address = [&](const auto& table) { return image.address(table); };
  std::map<int, std::shared_ptr<const LanePlan>> lane_plans;  // by multiplier
  const auto swap_plan = kernel.name == kSwapKernel ? shared_tables<SwapPlan>(board_, 1) : nullptr;
  const auto general_plan = kernel.name == kGeneralKernel ? shared_tables<GeneralPlan>(board_, 0) : nullptr;
  for (const auto& [job, plan, range] : shares) {
    plan->view(add);
    if (general_plan) general_plan->view(*job, add);
    if (swap_plan) swap_plan->view(*job, add);
    if (!lanes) continue;
    std::shared_ptr<const LanePlan>& lane_plan = lane_plans[job->multiplier];
    if (!lane_plan) lane_plan = shared_tables<LanePlan>(job->board, job->multiplier);
    lane_plan->view(add);
  }
  image.upload(device, arena);

  const uint64_t block = restarts_per_block(kernel);
  for (const auto& [job, plan, range] : shares) {
    const uint64_t first = range.first / block * block;
    const size_t slots = (range.last - first + block - 1) / block * block;
    Launch launch = {plan->view(address),
                     {},
                     first,
                     static_cast<int>(slots),
                     0,
                     0,
                     arena.take<RestartState>(slots),
                     arena.take<uint32_t>(slots * words_per_restart(kernel, plan->shape))};
    if (lanes) launch.lanes = lane_plans.at(job->multiplier)->view(address);
    if (general_plan) launch.general = general_plan->view(*job, address);
    if (swap_plan) {
      launch.swap = swap_plan->view(*job, address);
      launch.swap.copies = swap_copies(launch.plan);
    }
    parts_.push_back({job, {launch, range}, steps_of(kernel, launch.plan), {{}, range.size()}});
  }
}

std::optional<std::vector<Tally>> LaunchGroup::run(LaunchSizer& sizer, int wave, bool in_halves,
                                                   const Cancelled& cancelled) {
  while (std::ranges::any_of(parts_, [](const Part& part) { return part.found.unfinished > 0; })) {
    if (cancelled()) return std::nullopt;
    launch_unfinished(sizer, wave, in_halves);
  }
  std::vector<Tally> tallies;
  tallies.reserve(parts_.size());
  for (Part& part : parts_) {
    if (part.job->keeps_ties) fetch_ties(part);
    tallies.push_back(std::move(part.found.tally));
  }
  return tallies;
}

void LaunchGroup::launch_unfinished(LaunchSizer& sizer, int wave, bool in_halves) {
  struct Before {
    const Part* part;
    double unfinished;
    uint64_t line_scores;
  };

  double waves = 0;
  for (const Part& part : parts_) waves += static_cast<double>(part.found.unfinished) / wave;
  std::vector<Launch> launches;
  std::vector<Before> launched;
  for (Part& part : parts_) {
    if (part.found.unfinished == 0) continue;
    Launch& launch = part.results.launch;
    if (launch.last_step == part.max_steps) throw FaultError("the device left restarts unfinished");
    launch.first_step = launch.last_step;
    // A launch for a few last steps of a few jobs would leave most of the device idle.
    const int steps = sizer.steps(waves, step_cost(kernel_, launch.plan));
    const int left = part.max_steps - launch.first_step;
    launch.last_step += in_halves          ? std::min(left, (part.max_steps + 1) / 2)
                        : left < 2 * steps ? left
                                           : steps;
    launches.push_back(launch);
    launched.push_back({&part, static_cast<double>(part.found.unfinished), part.found.tally.line_scores});
  }
  // Blocks start in order, and the longest had better start first.
  const auto length = [&](const Launch& l) {
    return (l.last_step - l.first_step) * step_cost(kernel_, l.plan);
  };
  std::sort(launches.begin(), launches.end(),
            [&](const auto& a, const auto& b) { return length(a) > length(b); });

  device_.launch(search_call(kernel_, launches));
  collect_results();

  double cells = 0;
  double longest = 0;
  for (const auto& [part, unfinished, line_scores] : launched) {
    const double work = static_cast<double>(part->found.tally.line_scores - line_scores) *
                        line_cost(kernel_, part->results.launch.plan);
    cells += work;
    longest = std::max(longest, work / unfinished);
  }
  sizer.record(std::max(longest, cells / wave), device_.launch_seconds());
}

// No reduction is needed until the last step of the last job.
void LaunchGroup::collect_results() {
  const auto is_at_end = [](const Part& part) { return part.results.launch.last_step == part.max_steps; };
  if (std::ranges::all_of(parts_, is_at_end)) {
    std::vector<Results> results;
    results.reserve(parts_.size());
    for (const Part& part : parts_) results.push_back(part.results);
    std::vector<DeviceTally> tallies = fetch_tallies(device_, arena_, board_, results);
    for (size_t i = 0; i < parts_.size(); ++i) parts_[i].found = std::move(tallies[i]);
    return;
  }
  for (Part& part : parts_) {
    const auto& [launch, restarts] = part.results;
    part.found.tally.line_scores = restarts.size() * launch.last_step * launch.plan.move_count();
    if (is_at_end(part)) part.found.unfinished = 0;
  }
}

void LaunchGroup::fetch_ties(Part& part) {
  const auto& [launch, restarts] = part.results;
  const auto slot = static_cast<int>(restarts.first - launch.first_restart);
  const ptrdiff_t words = launch.plan.colouring_words;
  const std::vector<RestartState> states = fetch(device_, launch.states + slot, restarts.size());
  const std::vector<uint32_t> boards = fetch(device_, launch.saved(slot, kBest), restarts.size() * words);
  Tally& tally = part.found.tally;
  for (ptrdiff_t i = 0; i < std::ssize(states); ++i) {
    if (states[i].best_value == tally.best_value)
      tally.ties[{boards.begin() + i * words, boards.begin() + (i + 1) * words}].add({1, restarts.first + i});
  }
}

uint64_t LaunchGroup::signature_of(size_t share, Range restarts) {
  const Results results = {parts_.at(share).results.launch, restarts};
  return fetch_tallies(device_, arena_, board_, {&results, 1}).at(0).tally.signature;
}

}  // namespace peaceable
