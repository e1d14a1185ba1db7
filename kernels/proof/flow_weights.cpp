#include "kernels/proof/flow_weights.hpp"

#include <random>

namespace peaceable::proof::on_grid {
namespace {

constexpr size_t kSample = 256;
constexpr size_t kLeastSample = 48;

// The children of a sample, each with its slack.
using Children = std::vector<std::pair<int, Node>>;

Children expand(NodeBatches& batches, const std::vector<Node>& sample, int level, Armies least, Split split,
                std::optional<int> weight) {
  Children children;
  Slacks slacks{};
  const auto empty = [&](NodeBatch& batch) {
    if (weight) batches.test(batch, least, split, *weight, slacks);
    for (const Child& child : batch.children) {
      for (int i = 0; i < batch.count; ++i)
        children.emplace_back(slacks[child.choice][i], Node{batch.nodes[i].rows | child.added.rows,
                                                            batch.nodes[i].columns | child.added.columns});
    }
    batch.count = 0;
  };
  for (const Node node : sample) {
    NodeBatch& batch = batches.at(level, left_in(split, node));
    batch.nodes[batch.count++] = node;
    if (batch.count == kFlowBatch) empty(batch);
  }
  for (const Node node : sample) {
    if (NodeBatch& batch = batches.at(level, left_in(split, node)); batch.count > 0) empty(batch);
  }
  return children;
}

// The survivors, counted smoothly so that a small sample shows the way.
int64_t cost_of(const Children& children) {
  int64_t cost = 0;
  for (const auto& [slack, node] : children)
    cost += 16 * std::clamp(slack, -kPerQueen / 2, kPerQueen) + slack;
  return cost;
}

// Some of the survivors at random, or if they are few the children that came nearest.
std::vector<Node> next_sample(Children children, size_t survivors, std::mt19937& random) {
  std::sort(children.rbegin(), children.rend());
  children.resize(std::min(children.size(), std::max(survivors, kLeastSample)));
  std::vector<Node> sample;
  for (size_t i = 0; i < std::min(children.size(), kSample); ++i) {
    std::swap(children[i], children[i + random() % (children.size() - i)]);
    sample.push_back(children[i].second);
  }
  return sample;
}

}  // namespace

Weights choose_weights(NodeBatches& batches, Armies least, Split split, int root_level,
                       const Cancelled& cancelled) {
  const int n = batches.n();
  Weights weights(last_level(n) + 1);
  std::mt19937 random(1);
  std::vector<Node> sample = {{}};
  int weight = kWeightSum / 2;
  for (int level = 0; level <= last_level(n); ++level) {
    leave_if(cancelled);
    const bool testable = level >= root_level && columns_at(n, level).middle() <= kMaxMiddle;
    Children children =
        expand(batches, sample, level, least, split, testable ? std::optional(weight) : std::nullopt);
    for (const int step : {1, -1}) {
      const int from = weight;
      while (testable && weight + step >= 0 && weight + step <= kWeightSum) {
        Children other = expand(batches, sample, level, least, split, weight + step);
        if (cost_of(other) >= cost_of(children)) break;
        children = std::move(other);
        weight += step;
      }
      if (weight != from) break;
    }
    const size_t survivors =
        std::ranges::count_if(children, [](const auto& child) { return child.first >= 0; });
    if (testable && (10 * survivors < 9 * children.size() || columns_at(n, level).middle() <= 6))
      weights[level] = weight;
    sample = next_sample(std::move(children), survivors, random);
  }
  return weights;
}

}  // namespace peaceable::proof::on_grid
