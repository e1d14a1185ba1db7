#include "bounds/grid/tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "peaceable/errors.hpp"

namespace peaceable::bins {

Tree::Tree(int bins, int format)
    : bins_(bins), format_(format), root_cuts_(symmetry_cuts(bins_, format)), nodes_({{-1}}) {
  const Multipliers trivial = trivial_multipliers(bins_);
  add_leaf(0, std::make_shared<Solution>(Solution{trivial, {}, claimed_bound(bins_, trivial)}));
}

void Tree::add_leaf(int node, std::shared_ptr<const Solution> solution) {
  totals_.insert(solution->bound.total);
  jumps_.insert(solution->bound.jumps);
  free_.emplace(nodes_[node].is_checked ? solution->bound.total : INT64_MAX, node);
  nodes_[node].solution = std::move(solution);
}

void Tree::add_unchecked_leaf(int node, std::shared_ptr<const Solution> solution) {
  nodes_[node].is_checked = false;
  ++unchecked_;
  add_leaf(node, std::move(solution));
}

void Tree::forget_leaves() {
  totals_.clear();
  jumps_.clear();
  free_.clear();
  unchecked_ = 0;
  stuck_ = INT64_MIN;
}

std::vector<int> Tree::in_order() const {
  std::vector<int> order;
  for (std::vector<int> waiting(roots_.rbegin(), roots_.rend()); !waiting.empty();) {
    const int child = nodes_[order.emplace_back(waiting.back())].first_child;
    waiting.pop_back();
    if (child != 0) waiting.insert(waiting.end(), {child + 1, child});
  }
  return order;
}

Tree Tree::part(int number, int count) const {
  if (number < 1 || number > count) throw InputError(fmt::format("there is no part {} of {}", number, count));
  if (std::cmp_greater(count, leaves()))
    throw InputError(fmt::format("{} parts need a leaf each, and the trunk has {}", count, leaves()));
  Tree part = *this;
  part.share_ = {number, count, leaves()};
  part.roots_.clear();
  part.forget_leaves();
  int place = 0;
  for (const int node : in_order()) {
    if (nodes_[node].first_child != 0 || place++ % count != number - 1) continue;
    part.roots_.push_back(node);
    part.add_unchecked_leaf(node, nodes_[node].solution);
  }
  return part;
}

void Tree::split(int node, Cut cut) {
  nodes_[node].split = std::move(cut);
  nodes_[node].first_child = static_cast<int>(nodes_.size());
  nodes_.insert(nodes_.end(), 2, {node});
}

Tree::Work Tree::work_on(int node) const {
  Work work = {node, {}, nodes_[node].solution, !nodes_[node].is_checked};
  for (; node != 0; node = nodes_[node].parent) {
    const Node& parent = nodes_[nodes_[node].parent];
    work.cuts.push_back(node == parent.first_child ? parent.split : opposite(parent.split));
  }
  work.cuts.insert(work.cuts.end(), root_cuts_.rbegin(), root_cuts_.rend());
  std::ranges::reverse(work.cuts);
  return work;
}

std::optional<Tree::Work> Tree::take(double aim) {
  if (free_.empty()) return std::nullopt;
  const auto [total, node] = *free_.rbegin();
  if (nodes_[node].is_checked && (!is_checked() || density_of(bins_, {total}) < aim)) return std::nullopt;
  free_.erase({total, node});
  return work_on(node);
}

void Tree::release(const Work& work) {
  free_.emplace(work.is_check ? INT64_MAX : work.start->bound.total, work.node);
}

void Tree::complete(const Work& work, Outcome outcome) {
  if (!outcome.split.empty() && std::ssize(work.cuts) == kMaxCuts) {
    stuck_ = std::max(stuck_, work.start->bound.total);
    return;
  }
  totals_.erase(totals_.find(work.start->bound.total));
  jumps_.erase(jumps_.find(work.start->bound.jumps));
  unchecked_ -= work.is_check ? 1 : 0;
  nodes_[work.node].is_checked = true;
  int node = work.node;
  if (!outcome.split.empty()) {
    nodes_[node].solution = nullptr;
    split(node, std::move(outcome.split));
    node = nodes_[node].first_child;
  }
  for (Solution& solution : outcome.solutions)
    add_leaf(node++, std::make_shared<Solution>(std::move(solution)));
}

Bound Tree::bound() const {
  return is_checked() ? Bound{*totals_.rbegin(), *jumps_.rbegin()}
                      : claimed_bound(bins_, trivial_multipliers(bins_));
}

double Tree::claimed_density() const {
  int64_t total = INT64_MIN;
  for (const int node : in_order()) {
    if (nodes_[node].first_child == 0)
      total = std::max(total, claimed_bound(bins_, nodes_[node].solution->multipliers).total);
  }
  return density_of(bins_, {total});
}

Tree::Work Tree::leaf_of(const std::vector<double>& means) const {
  int node = 0;
  while (nodes_[node].first_child != 0) {
    const Cut& cut = nodes_[node].split;
    node = nodes_[node].first_child +
           (std::inner_product(cut.begin(), cut.end(), means.begin(), 0.0) >= 0 ? 0 : 1);
  }
  return work_on(node);
}

}  // namespace peaceable::bins
