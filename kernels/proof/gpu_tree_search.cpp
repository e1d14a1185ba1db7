// Launches the kernel of a proof on the grid, a level at a time. Only whole pairs come back.
#include <cstring>
#include <utility>

#include "kernels/device/transfers.hpp"
#include "kernels/proof/level_tables.hpp"
#include "kernels/proof/tree_search.hpp"
#include "proof/seeded_fault.hpp"

namespace peaceable::proof::on_grid {
namespace {

// The roots and the threads' room together fit a worker's slab.
constexpr size_t kMostRoots = size_t{1} << 19U;
constexpr size_t kThreadRoomBytes = size_t{192} << 20U;

// Each slice of a level is followed by launches for all the levels below it, so slices had better be few.
size_t queue_bytes(int n) { return size_t{n < 22 ? 32U : 640U} << 20U; }

// Nodes of one level, by the black lines that they have left.
struct LevelNodes {
  struct Group {
    Split left;
    uint32_t first;
    uint32_t count;
  };

  int level;
  QueuedNode* nodes;
  std::vector<Group> groups{};
};

class GpuTreeSearch final : public TreeSearch {
 public:
  GpuTreeSearch(NodeBatches& batches, GpuAccess gpu)
      : batches_(batches),
        n_(batches.n()),
        device_(gpu.device),
        arena_(gpu.arena),
        tables_(gpu.device, 0),
        queues_(gpu.device, gpu.device.allocation_stalls() ? queue_bytes(n_) : 0),
        resident_blocks_(device_.resident_blocks(flow_kernel())) {}

  size_t roots_at_once() const override { return kMostRoots; }

  void descend(int level, std::span<const Branch> branches, Descent& descent) override {
    const Arena::Scope memory(arena_);
    branches_ = branches;
    watched_ = 0;
    descend(send_roots(level), static_cast<uint32_t>(queue_bytes(n_) / sizeof(QueuedNode)), descent);
  }

  std::array<int, 4> test_one(const NodeTest& test, std::span<const Node> nodes, size_t lane) override {
    const Arena::Scope memory(arena_);
    const Arena::Scope children(queues_);
    const Weights weights(test.level + 1, test.weight);
    Branch branch = {test.split, &weights, {}};
    for (const Node node : nodes) branch.roots.push_back({node, 1});
    branches_ = {&branch, 1};
    watched_ = static_cast<uint32_t>(lane);
    Counts counts;
    const Cancelled cancelled = never;
    Descent descent = {test.least, std::nullopt, counts, nullptr, cancelled};
    expand(send_roots(test.level), descent);
    branches_ = {};
    return slacks_;
  }

 private:
  int key_of(Split left) const { return left.rows * (n_ + 1) + left.columns; }

  // Uploads the roots, grouped by a counting sort.
  LevelNodes send_roots(int level) {
    std::vector<uint32_t> places(key_of({n_, n_}) + 1);
    for (const Branch& branch : branches_) {
      for (const Branch::Root& root : branch.roots) ++places[key_of(left_in(branch.split, root.node))];
    }
    LevelNodes roots = {level, nullptr};
    uint32_t total = 0;
    for (int i = 0; i < std::ssize(places); ++i) {
      if (places[i] > 0) roots.groups.push_back({{i / (n_ + 1), i % (n_ + 1)}, total, places[i]});
      total += std::exchange(places[i], total);
    }
    sorted_.resize(total);
    for (uint32_t number = 0; number < branches_.size(); ++number) {
      for (const auto& [node, weight] : branches_[number].roots) {
        sorted_[places[key_of(left_in(branches_[number].split, node))]++] = {node.rows, node.columns,
                                                                             number << kWeightBits | weight};
      }
    }
    if (total > 0) roots.nodes = send(device_, arena_, sorted_);
    return roots;
  }

  // Takes a level in slices, each of whose children take at most a sixth of the room that is left.
  void descend(LevelNodes rest, uint32_t room, Descent& descent) {
    if (rest.level > last_level(n_)) return report_pairs(rest, descent);
    while (!rest.groups.empty()) {
      leave_if(descent.cancelled);
      LevelNodes slice = {rest.level, rest.nodes};
      uint32_t size = 0;
      for (const uint32_t most = room / 24; size < most && !rest.groups.empty();) {
        LevelNodes::Group& group = rest.groups.back();
        const uint32_t count = std::min(group.count, most - size);
        slice.groups.push_back({group.left, group.first + (group.count -= count), count});
        size += count;
        if (group.count == 0) rest.groups.pop_back();
      }
      const Arena::Scope memory(queues_);
      descend(expand(slice, descent), room - 4 * size, descent);
    }
  }

  void report_pairs(const LevelNodes& pairs, const Descent& descent) {
    for (const LevelNodes::Group& group : pairs.groups) {
      for (const auto& [rows, columns, tag] : fetch(device_, pairs.nodes + group.first, group.count))
        descent.reached({rows, columns}, static_cast<int>(tag % (1U << kWeightBits)));
    }
  }

  // Gives each group its tasks, and its children room in the queues of `children`.
  std::vector<NodeGroup> lay_out(const LevelNodes& parents, const Descent& descent, LevelNodes& children) {
    const Node planted = descent.planted ? node_above(*descent.planted, n_, parents.level) : Node{};
    const bool is_testable = columns_at(n_, parents.level).middle() <= kMaxMiddle;
    std::vector<NodeGroup> groups;
    groups.reserve(parents.groups.size());
    std::vector<uint32_t> queues(key_of({n_, n_}) + 1, UINT32_MAX);
    int tasks = 0;
    for (const auto& [left, first, count] : parents.groups) {
      const int last_task = tasks + static_cast<int>(count + kWarpSize - 1) / kWarpSize;
      NodeGroup& group = groups.emplace_back(NodeGroup{first,
                                                       first + count,
                                                       std::exchange(tasks, last_task),
                                                       last_task,
                                                       is_testable ? table_of(left) : 0,
                                                       {}});
      for (const Child& child : batches_.at(parents.level, left).children) {
        if (!descent.follows(n_, parents.level, planted, child)) continue;
        uint32_t& queue = queues[key_of(child.left)];
        if (queue == UINT32_MAX) {
          queue = static_cast<uint32_t>(children.groups.size());
          children.groups.push_back({child.left, 0, 0});
        }
        children.groups[queue].count += count;
        group.children[child.choice] = {child.added.rows, child.added.columns, 0, kNodeTotals + queue,
                                        child.pairs};
      }
    }
    uint32_t total = 0;
    for (LevelNodes::Group& queue : children.groups) total = (queue.first = total) + queue.count;
    children.nodes = queues_.take<QueuedNode>(total);
    for (NodeGroup& group : groups) {
      for (ChildQueue& child : group.children)
        child.first = child.pairs == 0 ? 0 : children.groups[child.total - kNodeTotals].first;
    }
    return groups;
  }

  NodeLaunch launch_for(int level) {
    if (!levels_.contains(level)) levels_.emplace(level, send_level(batches_, level, device_, tables_));
    NodeLaunch launch = levels_.at(level);
    const int middle = columns_at(n_, level).middle();
    launch.extra_capacity = seeded_fault(Fault::kCapacity, middle);
    launch.radius_fault = seeded_fault(Fault::kRadius, middle);
    return launch;
  }

  // The children that the flow test leaves. They stay in queues_.
  LevelNodes expand(const LevelNodes& parents, Descent& descent) {
    LevelNodes children = {parents.level + 1, nullptr};
    const std::vector<NodeGroup> groups = lay_out(parents, descent, children);
    std::vector<BranchTest> tests;
    for (const Branch& branch : branches_) {
      const std::optional<int> weight = (*branch.weights)[parents.level];
      tests.push_back({weight.value_or(-1), weight ? room_for(n_, descent.least, branch.split, *weight) : 0});
    }
    // The slacks follow the totals, so that one copy brings back both.
    const size_t queues = children.groups.size();
    const std::vector<uint64_t> zeros(kNodeTotals + queues + sizeof slacks_ / sizeof(uint64_t));

    const Arena::Scope memory(arena_);
    TableImage image;
    image.add(groups);
    image.add(tests);
    image.add(zeros);
    image.upload(device_, arena_);
    NodeLaunch launch = launch_for(parents.level);
    const size_t lines = static_cast<size_t>(launch.line_room) * kWarpSize;
    const size_t sums = size_t{2} * launch.state_room * kWarpSize;
    const auto fitting =
        static_cast<int>(kThreadRoomBytes / (lines * sizeof(int16_t) + sums * sizeof(SumChunk)));
    launch.tasks = groups.back().last_task;
    launch.blocks = std::min({launch.tasks, resident_blocks_, fitting});
    launch.groups = image.address(groups);
    launch.branches = image.address(tests);
    launch.in = parents.nodes;
    launch.out = children.nodes;
    launch.totals = image.address(zeros);
    launch.slacks = reinterpret_cast<int32_t*>(launch.totals + kNodeTotals + queues);
    launch.watched = groups[0].first + watched_;
    launch.lines = arena_.take<int16_t>(lines * launch.blocks);
    launch.sums = arena_.take<SumChunk>(sums * launch.blocks);
    device_.launch(flow_call(launch));

    const std::vector<uint64_t> totals = fetch(device_, launch.totals, zeros.size());
    descent.counts.tests += totals[kTested];
    descent.counts.orbit_sizes += totals[kRefutedPairs];
    descent.counts.flow_checksum += totals[kFlowChecksum];
    std::memcpy(slacks_.data(), &totals[kNodeTotals + queues], sizeof slacks_);
    for (int choice = 0; choice < 4 && descent.planted && tests[0].weight >= 0; ++choice) {
      if (groups[0].children[choice].pairs > 0) descent.note_slack(n_, parents.level, slacks_[choice]);
    }
    for (size_t i = 0; i < queues; ++i) {
      const uint64_t count = totals[kNodeTotals + i];
      if (count > children.groups[i].count) throw WrongDeviceError("it queued more nodes than there are");
      children.groups[i].count = static_cast<uint32_t>(count);
    }
    std::erase_if(children.groups, [](const LevelNodes::Group& group) { return group.count == 0; });
    return children;
  }

  NodeBatches& batches_;
  int n_;
  Device& device_;
  Arena& arena_;
  Arena tables_;
  Arena queues_;
  int resident_blocks_;
  std::map<int, NodeLaunch> levels_;
  std::vector<QueuedNode> sorted_;

  // The work under way.
  std::span<const Branch> branches_;
  uint32_t watched_ = 0;         // counts from a launch's first node
  std::array<int, 4> slacks_{};  // of that node, in the last launch
};

}  // namespace

std::unique_ptr<TreeSearch> make_gpu_tree_search(NodeBatches& batches, GpuAccess gpu) {
  return std::make_unique<GpuTreeSearch>(batches, gpu);
}

}  // namespace peaceable::proof::on_grid
