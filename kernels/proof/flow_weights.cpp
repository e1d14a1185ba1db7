#include "kernels/proof/flow_weights.hpp"

#include <random>

namespace peaceable::proof::on_grid {
namespace {

constexpr size_t kSample = 256;
constexpr size_t kLeastSample = 48;

// The children of a sample, each with its slack.
using Brood = std::vector<std::pair<int, Node>>;

Brood breed(NodeBatches& batches, const std::vector<Node>& sample, int level, Armies least, Split split,
            std::optional<int> weight) {
  Brood brood;
  Slacks slacks{};
  const auto empty = [&](NodeBatch& batch) {
    if (weight) batches.test(batch, least, split, *weight, slacks);
    for (const Child& child : batch.children) {
      for (int i = 0; i < batch.count; ++i)
        brood.emplace_back(slacks[child.choice][i], Node{batch.nodes[i].rows | child.added.rows,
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
  return brood;
}

// The survivors, counted smoothly so that a small sample shows the way.
int64_t burden_of(const Brood& brood) {
  int64_t burden = 0;
  for (const auto& [slack, node] : brood) burden += 16 * std::clamp(slack, -kPerQueen / 2, kPerQueen) + slack;
  return burden;
}

// Some of the survivors at random, or if they are few the children that came nearest.
std::vector<Node> next_sample(Brood brood, size_t survivors, std::mt19937& random) {
  std::sort(brood.rbegin(), brood.rend());
  brood.resize(std::min(brood.size(), std::max(survivors, kLeastSample)));
  std::vector<Node> sample;
  for (size_t i = 0; i < std::min(brood.size(), kSample); ++i) {
    std::swap(brood[i], brood[i + random() % (brood.size() - i)]);
    sample.push_back(brood[i].second);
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
    Brood brood =
        breed(batches, sample, level, least, split, testable ? std::optional(weight) : std::nullopt);
    for (const int step : {1, -1}) {
      const int from = weight;
      while (testable && weight + step >= 0 && weight + step <= kWeightSum) {
        Brood other = breed(batches, sample, level, least, split, weight + step);
        if (burden_of(other) >= burden_of(brood)) break;
        brood = std::move(other);
        weight += step;
      }
      if (weight != from) break;
    }
    const size_t survivors = std::ranges::count_if(brood, [](const auto& child) { return child.first >= 0; });
    if (testable && (10 * survivors < 9 * brood.size() || columns_at(n, level).middle() <= 6))
      weights[level] = weight;
    sample = next_sample(std::move(brood), survivors, random);
  }
  return weights;
}

}  // namespace peaceable::proof::on_grid
