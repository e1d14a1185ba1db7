#include "bounds/window/cover.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace peaceable::window {
namespace {

// A box gets up to this many, but only while it is the highest.
constexpr int kEfforts = 5;
constexpr double kDensityAtCentre = 0.1069;  // about what window_limit gives

// Narrow boxes need more sharpness, and then L-BFGS needs long runs to get anywhere.
Effort effort_for(const MeanBox& box, int efforts) {
  const double width = (box.radius[0] + box.radius[1] + box.radius[2] + box.radius[3]) / (4.0 * kMeanOne);
  return {std::min(12 / width, 450.0) * (efforts == 0 ? 1 : 1.6),
          static_cast<int>(std::clamp(6 / width, 30.0, 110.0))};
}

Multipliers no_multipliers(const Constraints& constraints) {
  return {kMultiplierOne / 2, std::vector<int32_t>(constraints.multiplier_count())};
}

}  // namespace

Cover::Cover(const Constraints& constraints) : constraints_(constraints) {
  const auto none = std::make_shared<Multipliers>(no_multipliers(constraints));
  nodes_.push_back({{}, box_bound(constraints, {}, *none), none, none});
  waiting_.emplace(nodes_[0].bound, 0);
}

std::optional<Cover::Work> Cover::take() {
  while (!waiting_.empty()) {
    const size_t index = waiting_.rbegin()->second;
    const Node& node = nodes_[index];
    if (!node.is_ripe || node.box.radius[node.split] == 1) {
      taken_.insert(waiting_.extract(std::prev(waiting_.end())));
      return Work{index, node.box, *node.start, effort_for(node.box, node.efforts)};
    }
    waiting_.erase(std::prev(waiting_.end()));
    split(index);
  }
  return std::nullopt;
}

// The halves keep the whole's multipliers, and so its bound, until they have better.
void Cover::split(size_t node) {
  const Node whole = nodes_[node];
  nodes_[node].lower_half = nodes_.size();
  nodes_[node].multipliers = nodes_[node].start = nullptr;
  for (const int side : {-1, 1}) {
    nodes_.push_back({whole.box.half(whole.split, side), whole.bound, whole.multipliers, whole.multipliers});
    if (nodes_.back().box.is_needed()) waiting_.emplace(whole.bound, nodes_.size() - 1);
  }
}

void Cover::complete(const Work& work, Optimised result) {
  Node& node = nodes_[work.node];
  taken_.erase({node.bound, work.node});
  node.start = std::make_shared<Multipliers>(std::move(result.multipliers));
  const double gain = static_cast<double>(node.bound - result.bound) / kBoundOne * kCells;
  if (result.bound < node.bound) {
    node.bound = result.bound;
    node.multipliers = node.start;
  }
  ++node.efforts;
  // Halving a box cannot make up for poor multipliers.
  const double excess = (density_of(node.bound) - kDensityAtCentre) * kCells;
  const bool is_wide =
      2 * std::accumulate(result.width_costs.begin(), result.width_costs.end(), 0.0) > excess;
  // The dearest side, unless another is far wider.
  const auto& radius = node.box.radius;
  const int widest = *std::max_element(radius.begin(), radius.end());
  for (int family = 0; family < kFamilies; ++family) {
    if (2 * radius[family] < widest || (radius[family] == 1 && widest > 1))
      result.width_costs[family] = -HUGE_VAL;
  }
  node.split = static_cast<int>(std::max_element(result.width_costs.begin(), result.width_costs.end()) -
                                result.width_costs.begin());
  node.is_ripe = node.efforts >= kEfforts || (is_wide && gain < result.width_costs[node.split]);
  waiting_.emplace(node.bound, work.node);
}

void Cover::release(const Work& work) {
  waiting_.insert(taken_.extract({nodes_[work.node].bound, work.node}));
}

int64_t Cover::bound() const {
  return std::max(waiting_.empty() ? 0 : waiting_.rbegin()->first,
                  taken_.empty() ? 0 : taken_.rbegin()->first);
}

std::optional<double> window_limit(Optimiser& optimiser, const Constraints& constraints,
                                   const std::function<bool()>& cancelled) {
  Optimised result = {no_multipliers(constraints), 0, {}};
  for (const double sharpness : {20, 100, 500, 2500})
    result = optimiser.improve({{}, {0, 0, 0, 0}}, result.multipliers, {sharpness, 100}, cancelled);
  return cancelled() ? std::nullopt : std::optional(density_of(result.bound));
}

}  // namespace peaceable::window
