// The floating-point side of the grid's ceiling. A fault here proves nothing false, but makes trees large.
#include <gtest/gtest.h>

#include "bounds/grid/descent.hpp"
#include "bounds/grid/solver.hpp"
#include "bounds/grid/variables.hpp"
#include "tests/support.hpp"

namespace peaceable::bins {
namespace {

TEST(GridSolver, TheChainsPolynomialIsJustAboveTheTrueForm) {
  const Bins bins(4);
  for (int tenths = 1; tenths <= 80; ++tenths) {
    const double s = tenths / 10.0;
    const double truth = s / (bins.charges[0] - s / (bins.charges[1] - s / bins.charges[2]));
    double polynomial = 0;
    for (size_t k = 0; k < kChainPolynomial.size(); ++k)
      polynomial += kChainPolynomial[k] * std::pow(s, 1 << k);
    EXPECT_GE(polynomial, truth) << s;
    EXPECT_LT(polynomial, 1.15 * truth) << s;
  }
}

// A gentle slope ends at a wall, as the chains' polynomial makes one. A first step of length 1 lands so far
// up it that the line search gives up.
TEST(GridSolver, ADescentReachesTheFootOfASteepWall) {
  for (const double wall : {0.001, 0.003, 0.01, 0.03}) {
    double last = 0;
    const auto objective = [&](const Vector& x, Vector& slope) {
      last = x[0] / wall;
      slope[0] = static_cast<float>((std::pow(last, 15) - 1) / wall);
      return std::pow(last, 16) / 16 - last;
    };
    minimise(objective, Vector::Zero(1), 20, never);
    EXPECT_NEAR(last, 1, 0.01) << wall;
  }
}

// The two sides of the root's first cut, as they start.
class GridChildren : public testing::Test {
 protected:
  Relaxation child(const Cut& last) const {
    std::vector<Cut> cuts = symmetry_cuts(bins_);
    cuts.push_back(last);
    Relaxation node(bins_, cuts, root_.multipliers, root_.spread);
    node.lagrangian.heat = 0.003F;
    node.lagrangian.pull = 400 * static_cast<float>(bins_.squares());
    node.renew_products();
    return node;
  }

  static double value_at(Relaxation& node) {
    Point slope;
    return node.lagrangian.evaluate(node.point, slope);
  }

  const Bins bins_{8};
  const Solution root_ =
      solve(bins_, symmetry_cuts(bins_),
            {trivial_multipliers(bins_), {}, claimed_bound(bins_, trivial_multipliers(bins_))}, 0, never)
          .value()
          .solutions.at(0);
  const Relaxation parent_{bins_, symmetry_cuts(bins_), root_.multipliers, root_.spread};
  const Cut cut_ = parent_.promising_cut().cut;
};

TEST_F(GridChildren, TheSlopeAlongTheLastCutMatchesADifference) {
  Relaxation node = child(cut_);
  descend(node, 20, never);
  const Vector cut = node.lagrangian.last_cut();
  const Vector slope = node.lagrangian.slope_along_last_cut(node.point);
  constexpr float kStep = 0.002F;
  node.lagrangian.set_last_cut(cut + kStep * slope.normalized());
  const double ahead = value_at(node);
  node.lagrangian.set_last_cut(cut - kStep * slope.normalized());
  EXPECT_NEAR((ahead - value_at(node)) / (2 * kStep), slope.norm(), 0.05 * slope.norm());
}

TEST_F(GridChildren, TheVariablesStartAtThePointAndTheirSlopeMatchesADifference) {
  Relaxation node = child(cut_);
  const double before = value_at(node);
  Variables variables(node);
  Vector slope(variables.size());
  EXPECT_NEAR(variables.move_to(variables.start(), slope), before, 1e-3);
  constexpr float kStep = 0.001F;
  const Vector step = kStep * slope.normalized();
  Vector unused(variables.size());
  const double ahead = variables.move_to(variables.start() + step, unused);
  const double behind = variables.move_to(variables.start() - step, unused);
  EXPECT_NEAR((ahead - behind) / (2 * kStep), slope.norm(), 0.05 * slope.norm());
}

TEST_F(GridChildren, TurningTheCutLowersTheHigherSideAndKeepsToTheCentre) {
  constexpr int kSteps = 200;
  Relaxation first = child(cut_);
  Relaxation second = child(opposite(cut_));
  for (Relaxation* node : {&first, &second}) descend(*node, kSteps, never);
  const double unturned = std::max(value_at(first), value_at(second));
  const Vector centre = parent_.centre();
  descend_together(first, second, centre, kSteps, never);
  EXPECT_LT(std::max(value_at(first), value_at(second)), unturned - 0.0005 * bins_.squares());
  const Vector turned = first.lagrangian.last_cut();
  EXPECT_EQ(second.lagrangian.last_cut(), -turned);
  EXPECT_NEAR(turned[0] + turned.tail(centre.size()).dot(centre), 0, 0.01);
}

}  // namespace
}  // namespace peaceable::bins
