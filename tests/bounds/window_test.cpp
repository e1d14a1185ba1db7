// The window's constraints and bounds, against real boards.
#include <gtest/gtest.h>

#include <fstream>
#include <numeric>
#include <sstream>

#include "bounds/window/cover.hpp"
#include "peaceable/board/certificate.hpp"
#include "peaceable/board/geometry.hpp"
#include "tests/support.hpp"

namespace peaceable::window {
namespace {

std::vector<Colouring> real_boards() {
  std::vector<Colouring> boards;
  for (const int n : {9, 15, 17, 21}) {
    std::ostringstream text;
    text << std::ifstream(PEACEABLE_RECORDS "/" + certificate_file_name(torus(n))).rdbuf();
    boards.push_back(parse_certificate(text.str()).colouring());
  }
  std::mt19937 random(1);
  for (const int n : {3, 5, 7, 9, 11, 15, 25, 27}) boards.push_back(random_colouring(torus(n), random));
  return boards;
}

// n³ times the moment of every set.
std::vector<int64_t> moments_of(const Colouring& colouring) {
  const int n = colouring.board.side();
  std::vector<int64_t> counts(kStates);
  for (int i = 0; i < n * n * n; ++i) {
    const Cell centre = cell_at(colouring.board, i % n, i / n % n);
    uint32_t state = 0;
    for (int line = 0; line < kLines; ++line) {
      const auto [family, offset] = lines()[line];
      state |= (1U - colouring.lines[family][modulo(centre[family] + offset * (i / n / n), n)]) << line;
    }
    ++counts[state];
  }
  walsh_transform(counts);
  return counts;
}

int sign_sum(const Colouring& colouring, int family) {
  return 2 * std::accumulate(colouring.lines[family].begin(), colouring.lines[family].end(), 0) -
         colouring.board.side();
}

int broken_constraints(const Constraints& constraints, const Colouring& colouring) {
  const std::vector<int64_t> moments = moments_of(colouring);
  int broken = 0;
  for (const std::vector<LineMask>& sets : constraints.classes) {
    for (const LineMask set : sets) broken += moments[set] != moments[sets[0]] ? 1 : 0;
  }
  for (const Independence& independence : constraints.independences) {
    const int64_t product = sign_sum(colouring, independence.family()) * moments[independence.rest()];
    broken += colouring.board.side() * moments[independence.set] != product ? 1 : 0;
  }
  return broken;
}

TEST(Window, RealBoardsSatisfyEveryConstraint) {
  const Constraints constraints = make_constraints();
  EXPECT_GT(constraints.multiplier_count(), 10000U);
  for (const Colouring& board : real_boards())
    EXPECT_EQ(broken_constraints(constraints, board), 0) << board.board.side();
}

// Three is no unit on these tori.
TEST(Window, ScalingByThreeBreaksThem) {
  const Constraints wrong = make_constraints(3);
  for (const Colouring& board : real_boards()) {
    if (board.board.side() % 3 == 0 && board.board.side() > 3) {
      EXPECT_GT(broken_constraints(wrong, board), 0) << board.board.side();
    }
  }
}

TEST(Window, ABoardsBoxIsNeverBoundedBelowIt) {
  const Constraints constraints = make_constraints();
  Optimiser optimiser(constraints);
  for (const Colouring& board : real_boards()) {
    MeanBox box;
    for (int family = 0; family < kFamilies; ++family) {
      box.centre[family] = sign_sum(board, family) * kMeanOne / board.board.side();
      box.radius[family] = 1;
    }
    Optimised result = {{kMultiplierOne / 2, std::vector<int32_t>(constraints.multiplier_count())}, 0, {}};
    for (const double sharpness : {20, 200})
      result = optimiser.improve(box, result.multipliers, {sharpness, 50});
    EXPECT_GE(density_of(result.bound), density(board.board, count_armies(board).value()))
        << board.board.side();
    EXPECT_LT(density_of(result.bound), 0.12) << board.board.side();
  }
}

TEST(Window, EveryMeanHasAnImageInANeededBox) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 2000; ++trial) {
    std::array<int, kFamilies> means{};
    for (int& mean : means) mean = between(random, -4, 4) * kMeanOne / 4;
    if (std::accumulate(means.begin(), means.end(), 0) < 0) {
      for (int& mean : means) mean = -mean;
    }
    auto [r, c, d, s] = means;
    means = {std::max(r, c), std::min(r, c), std::max(d, s), std::min(d, s)};
    if (means[0] - means[1] < means[2] - means[3]) std::rotate(means.begin(), means.begin() + 2, means.end());

    // A point on a wall lies in both halves, and one needed box that holds it is enough.
    const std::function<bool(const MeanBox&, int)> is_covered = [&](const MeanBox& box, int depth) {
      const int family = depth % kFamilies;
      for (int f = 0; f < kFamilies; ++f) {
        if (std::abs(means[f] - box.centre[f]) > box.radius[f]) return false;
      }
      return box.is_needed() && (depth == 20 || is_covered(box.half(family, -1), depth + 1) ||
                                 is_covered(box.half(family, 1), depth + 1));
    };
    ASSERT_TRUE(is_covered({}, 0));
  }
}

}  // namespace
}  // namespace peaceable::window
