#include "kernels/gpu/flight.hpp"

#include <map>
#include <numeric>

#include "kernels/gpu/transfers.hpp"

namespace peaceable {

Flight::Flight(Device& device, Arena& arena, const Kernel& kernel, std::span<const Share> shares)
    : device_(device), arena_(arena), memory_(arena), kernel_(kernel) {
  const bool lanes = kernel.type == Kernel::kAnnealLanes;
  TableImage image;
  const auto add = [&](const auto& table) { return image.add(table); };
  const auto address = [&](const auto& table) { return image.address(table); };
  std::map<int, std::shared_ptr<const LanePlan>> lane_plans;  // by multiplier
  for (const auto& [job, plan, range] : shares) {
    plan->view(add);
    if (!lanes) continue;
    std::shared_ptr<const LanePlan>& lane_plan = lane_plans[job->multiplier];
    if (!lane_plan) lane_plan = shared_tables<LanePlan>(job->board, job->multiplier);
    lane_plan->view(add);
  }
  image.upload(device, arena);

  const uint64_t block = kernel.restarts_per_block();
  for (const auto& [job, plan, range] : shares) {
    const uint64_t first = range.first / block * block;
    const size_t slots = (range.last - first + block - 1) / block * block;
    const Launch launch = {plan->view(address),
                           lanes ? lane_plans.at(job->multiplier)->view(address) : LaneTables{},
                           first,
                           static_cast<int>(slots),
                           0,
                           0,
                           arena.take<RestartState>(slots),
                           arena.take<uint32_t>(slots * kernel.words_per_restart(plan->shape))};
    parts_.push_back({job->board,
                      {launch, static_cast<int>(range.first - first), static_cast<int>(range.last - first)},
                      job->method == Method::kSwap ? launch.plan.step_limit : launch.plan.passes,
                      {0, 0, static_cast<int64_t>(range.size()), -1, 0}});
  }
}

std::optional<std::vector<Tally>> Flight::run(Pacer& pacer, int wave, bool in_halves,
                                              const Cancelled& cancelled) {
  while (std::any_of(parts_.begin(), parts_.end(), [](const Part& p) { return p.summary.unfinished > 0; })) {
    if (cancelled()) return std::nullopt;
    launch_unfinished(pacer, wave, in_halves);
  }
  std::vector<Tally> tallies;
  tallies.reserve(parts_.size());
  for (const Part& part : parts_) tallies.push_back(collect(part));
  return tallies;
}

void Flight::launch_unfinished(Pacer& pacer, int wave, bool in_halves) {
  double waves = 0;
  for (const Part& part : parts_) waves += static_cast<double>(part.summary.unfinished) / wave;
  std::vector<Launch> launches;
  for (Part& part : parts_) {
    if (part.summary.unfinished <= 0) continue;
    Launch& launch = part.results.launch;
    if (launch.last_step == part.max_steps) throw FaultError("the device left restarts unfinished");
    launch.first_step = launch.last_step;
    // A launch for a few last steps of a few jobs would leave most of the device idle.
    const int steps = pacer.steps(waves, step_cost(launch.plan));
    const int left = part.max_steps - launch.first_step;
    launch.last_step += in_halves          ? std::min(left, (part.max_steps + 1) / 2)
                        : left < 2 * steps ? left
                                           : steps;
    launches.push_back(launch);
  }
  // Blocks start in order, and the longest had better start first.
  const auto length = [](const Launch& l) { return (l.last_step - l.first_step) * step_cost(l.plan); };
  std::sort(launches.begin(), launches.end(),
            [&](const auto& a, const auto& b) { return length(a) > length(b); });

  const double seconds = device_.launch(kernel_, launches);

  double cells = 0;
  double longest = 0;
  for (Part& part : parts_) {
    if (part.summary.unfinished <= 0) continue;
    const Launch& launch = part.results.launch;
    const Summary before = part.summary;
    // Only swap can finish early.
    if (kernel_.type == Kernel::kSwapBlock || launch.last_step == part.max_steps) {
      part.summary = summarise(part.results);
    } else {
      part.summary.steps = static_cast<uint64_t>(before.unfinished) * launch.last_step;
    }
    const double work = static_cast<double>(part.summary.steps - before.steps) * step_cost(launch.plan);
    cells += work;
    longest = std::max(longest, work / static_cast<double>(before.unfinished));
  }
  pacer.record(std::max(longest, cells / wave), seconds);
}

Summary Flight::summarise(const Results& results) {
  const Arena::Scope temporaries(arena_);
  return device_.summarise(results, arena_);
}

uint64_t Flight::signature_of(size_t share, Range restarts) {
  const Launch& launch = parts_.at(share).results.launch;
  return summarise({launch, static_cast<int>(restarts.first - launch.first_restart),
                    static_cast<int>(restarts.last - launch.first_restart)})
      .signature;
}

Tally Flight::collect(const Part& part) {
  const auto& [launch, first, last] = part.results;
  const Summary& summary = part.summary;
  if (summary.best_value < 0 || summary.best_value > part.board.cells() || summary.best_slot < first ||
      summary.best_slot >= last) {
    throw FaultError("the device returned an impossible reduction");
  }
  const Arena::Scope temporaries(arena_);
  const int bins = summary.best_value + 1;
  const Histogram histogram = {bins, arena_.take<int32_t>(bins), arena_.take<int32_t>(last - first)};
  device_.count_values(part.results, histogram, arena_);
  std::vector<int32_t> counts = fetch(device_, histogram.counts, bins);
  std::adjacent_difference(counts.begin(), counts.end(), counts.begin());
  Tally tally;
  for (int bin = 0; bin < bins; ++bin) {
    if (counts[bin] != 0) tally.histogram[bin] = counts[bin];
  }
  tally.restarts = last - first;
  tally.line_scores = summary.steps * launch.plan.move_count();
  tally.signature = summary.signature;
  tally.best_value = summary.best_value;
  tally.best_restart = launch.first_restart + summary.best_slot;
  tally.best =
      unpack(part.board, fetch(device_, launch.saved(summary.best_slot, kBest), launch.plan.colouring_words));
  return tally;
}

}  // namespace peaceable
