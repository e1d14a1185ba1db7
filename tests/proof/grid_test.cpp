#include <gtest/gtest.h>

#include <numeric>

#include "kernels/proof/flow_audit.hpp"
#include "peaceable/board/checker.hpp"
#include "proof/census.hpp"
#include "proof/climb.hpp"
#include "tests/proof/brute_force.hpp"
#include "tests/proof/count_plainly.hpp"
#include "tests/proof/exhaust.hpp"
#include "tests/support.hpp"

namespace peaceable::proof::on_grid {
namespace {

TEST(GridProof, CountsColouringsAsBruteForceDoes) {
  for (int n = 1; n <= 4; ++n) {
    const auto counts = count_grid_colourings(n);
    const auto reaching = [&](int black, int white) {
      uint64_t sum = 0;
      for (int b = black; b <= n * n; ++b)
        sum += std::accumulate(counts[b].begin() + white, counts[b].end(), uint64_t{0});
      return sum;
    };
    for (int target = 1; target <= std::min(n * n, 3); ++target) {
      EXPECT_EQ(exhaust({{grid(n), target}}).counts.colourings, reaching(target, target))
          << n << " at " << target;
      const int black = std::min(n * n, 4);
      EXPECT_EQ(exhaust({{grid(n), target, black}}).counts.colourings, reaching(black, target)) << n;
    }
  }
}

TEST(GridProof, CountsPlacementsAsBruteForceDoes) {
  for (const auto& [n, queens] : {std::pair(3, 1), {4, 1}, {4, 2}, {5, 3}, {5, 4}, {5, 5}, {6, 5}, {6, 6}}) {
    const Question question = {{grid(n), queens}};
    const Census census = take_census(*units_of(question), exhaust(question), queens, never);
    EXPECT_EQ(census.placements.value().size(), count_grid_placements(n, queens)) << n << " with " << queens;
  }
}

TEST(GridProof, DecidesUnequalArmiesAsBruteForceDoes) {
  for (const auto& [n, black] :
       {std::pair(4, 0), {4, 1}, {4, 9}, {4, 16}, {5, 2}, {5, 6}, {5, 20}, {6, 3}, {6, 4}}) {
    const int most = most_against(n, black);
    EXPECT_EQ(exhaust({{grid(n), most + 1, black}}).counts.colourings, 0U) << n << " against " << black;
    EXPECT_GT(decide_every_unit({{grid(n), most, black}, 1, true}).counts.colourings, 0U)
        << n << " against " << black;
  }
}

TEST(GridProof, AgreesWithThePlainPath) {
  const std::vector<Goal> goals = {{grid(5), 3}, {grid(5), 4}, {grid(6), 4},    {grid(6), 5},
                                   {grid(6), 6}, {grid(7), 6}, {grid(7), 7},    {grid(7), 13, 3},
                                   {grid(7), 8}, {grid(8), 9}, {grid(8), 10, 9}};
  for (const Goal& goal : goals) {
    const int n = goal.board.side();
    uint64_t colourings = 0;
    for (uint32_t pair = 0; pair < 1U << 2 * n; ++pair)
      colourings += count_plainly(n, {pair >> n, pair % (1U << n)}, goal.least_armies());
    EXPECT_EQ(exhaust({goal}).counts.colourings, colourings) << n << " at " << goal.target;
  }
}

TEST(GridProof, IsTheSameOnEveryInstructionSetAndInAnyBatches) {
  const Question question = {{grid(13), 24}};
  const Findings expected = exhaust(question);
  EXPECT_GT(expected.counts.survivors, 0U);
  for (const std::string& simd : simd_targets()) {
    const auto decider = make_decider(question, {simd});
    Findings total;
    for (uint64_t unit = units_of(question)->count(); unit-- > 0;)
      total.add(decider->decide({unit, unit + 1}, 1, never));
    EXPECT_TRUE(total == expected) << simd;
  }
}

// The counts above cannot reach the sizes and weights at which 16 bits could overflow, so this does.
TEST(GridProof, NoFlowTestRefutesAColouringBelowIt) {
  std::mt19937 random(1);
  for (const int n : {9, 16, 23, 30, 31}) {
    NodeBatches batches(n, simd_target_named(""));
    for (int trial = 0; trial < 150; ++trial) {
      // Long runs of one colour give the greatest excesses.
      Colouring colouring(grid(n));
      const int run = between(random, 2, 40);
      for (auto& family : colouring.lines) {
        uint8_t colour = random() % 2;
        for (uint8_t& line : family) line = colour ^= random() % run == 0 ? 1 : 0;
      }
      const Masks lines = masks_of(colouring);
      const Split split = split_of(lines);
      const int level = between(random, std::max(0, n - 10), last_level(n));
      const auto node_at = [&](int at) { return node_above(lines, n, at); };
      NodeBatch& batch = batches.at(level, left_in(split, node_at(level)));
      batch.nodes[0] = node_at(level);
      batch.count = 1;
      const Node next = node_at(std::min(level + 1, last_level(n)));
      const auto child = std::ranges::find(
          batch.children, Node{next.rows ^ batch.nodes[0].rows, next.columns ^ batch.nodes[0].columns},
          &Child::added);
      for (const int weight : {0, between(random, 1, 63), 32, 64}) {
        Slacks slacks{};
        batches.test(batch, recount(colouring), split, weight, slacks);
        ASSERT_GE(slacks[child->choice][0], 0) << n << ", level " << level << ", weight " << weight;
      }
    }
  }
}

// At any weight, and at splits far from those of a proof.
TEST(GridProof, EveryFlowTestEqualsItsTwin) {
  std::mt19937_64 random(1);
  for (const std::string& simd : simd_targets()) {
    for (int n = 1; n <= kMaxProofSide; ++n) {
      NodeBatches batches(n, simd_target_named(simd));
      const auto search = make_cpu_tree_search(batches);
      for (int level = std::max(0, n - 11); level <= last_level(n); ++level) {
        Masks lines = {random() % (uint64_t{1} << n), random() % (uint64_t{1} << n)};
        if (level % 3 == 0) lines[1] &= random();
        const NodeTest test = {
            level, split_of(lines), {n * n / 7, n * n / 6}, static_cast<int>(random() % (kWeightSum + 1))};
        EXPECT_NO_THROW(audit_node(*search, n, test, node_above(lines, n, level), random))
            << simd << " at " << n;
      }
    }
  }
}

// One child of one lane is 1/1024 of a queen too low.
class OneFaultyLane final : public TreeSearch {
 public:
  OneFaultyLane(NodeBatches& batches, size_t lane) : sound_(make_cpu_tree_search(batches)), lane_(lane) {}

  size_t roots_at_once() const override { return 0; }
  void descend(int level, std::span<const Branch> branches, Descent& descent) override {
    sound_->descend(level, branches, descent);
  }
  std::array<int, 4> test_one(const NodeTest& test, std::span<const Node> nodes, size_t lane) override {
    std::array<int, 4> slacks = sound_->test_one(test, nodes, lane);
    if (lane == lane_) --slacks[lane % 4];
    return slacks;
  }

 private:
  std::unique_ptr<TreeSearch> sound_;
  size_t lane_;
};

TEST(GridProof, TheAuditReachesEveryLaneAndChild) {
  const int n = 12;
  NodeBatches batches(n, simd_target_named(""));
  std::mt19937_64 random(1);
  for (size_t lane = 0; lane < kFlowBatch; ++lane) {
    OneFaultyLane search(batches, lane);
    const auto audit = [&] {
      for (int i = 0; i < 256; ++i)
        audit_descent(search, n, {6, {6, 6}, {22, 22}, 0}, Weights(n + 1, 30), {0x403, 0xa01}, random, never);
    };
    EXPECT_CONTAINS(error_of<CheckError>(audit), "is not its twin's") << lane;
  }
}

TEST(GridProof, FindsSearchedBoardsAtEverySize) {
  for (int n = 1; n <= 24; ++n) {
    const Certificate board(search_on_cpu(grid(n), Method::kAnneal, 256).best);
    EXPECT_NO_THROW(make_decider({{grid(n), board.value() + 1}})->require_found(board, never)) << n;
  }
}

}  // namespace
}  // namespace peaceable::proof::on_grid
