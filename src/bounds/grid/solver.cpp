#include "bounds/grid/solver.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/grid/descent.hpp"

namespace peaceable::bins {
namespace {

// A round is a run of L-BFGS and then a step of the second moments. The heat falls from round to round.
constexpr double kMostHeat = 0.008;
constexpr double kHeatOfSplit = 0.0005;  // in its last round
constexpr double kLeastHeat = 0.0001;
constexpr double kCooling = 0.5;

constexpr int kColdRounds = 7;
constexpr int kColdSteps = 70;
constexpr int kSplitRounds = 3;
constexpr float kSplitPull = 500;  // for each square
// Near the root a turned cut gains more at once, and loses it later. Further down it saves most of the
// leaves.
constexpr size_t kLeastCutsToTurn = 6;

constexpr int kFinishRounds = 6;
constexpr int kFinishSteps = 40;
constexpr float kFinishPull = 1500;
constexpr double kFirstHope = 0.0006;  // how far the estimate may yet fall
constexpr double kFadingOfHope = 0.6;

// A better cut shrinks the whole subtree, so a split gets more steps for each level that looks to lie under
// it. The tree doubles at each level, and the steps grow more slowly, so most of the time still goes to the
// leaves.
int split_steps(double gap, double fall) {
  constexpr double kLeast = 35;
  constexpr double kGrowth = 1.4;
  constexpr double kMostLevels = 5;
  const double levels = gap < kMostLevels * fall ? std::max(gap / fall, 0.0) : kMostLevels;
  return static_cast<int>(kLeast * std::pow(kGrowth, levels));
}

class Solver {
 public:
  Solver(const Bins& bins, const Solution& start, double aim, const Cancelled& cancelled)
      : bins_(bins), start_(start), aim_(aim), cancelled_(cancelled) {}

  // Without second moments, the start's multipliers are worse than none.
  Outcome afresh(const std::vector<Cut>& cuts) const {
    Relaxation node(bins_, cuts, trivial_multipliers(bins_), {});
    for (int round = 1 - kColdRounds; round <= 0 && !cancelled_(); ++round) {
      begin_round(node, round);
      descend(node, kColdSteps, cancelled_);
      node.lagrangian.advance();
    }
    return {{finish(node, cuts)}};
  }

  Outcome split(const std::vector<Cut>& cuts) const {
    const Relaxation parent(bins_, cuts, start_.multipliers, start_.spread);
    const Vector centre = parent.centre();
    std::vector<Cut> first_cuts = cuts;
    std::vector<Cut> second_cuts = cuts;
    const Promise promise = parent.promising_cut();
    second_cuts.push_back(opposite(first_cuts.emplace_back(promise.cut)));
    const int steps = split_steps(density_of(bins_, start_.bound) - aim_, promise.fall);
    Relaxation first(bins_, first_cuts, start_.multipliers, start_.spread);
    Relaxation second(bins_, second_cuts, start_.multipliers, start_.spread);
    for (int round = 1 - kSplitRounds; round <= 0 && !cancelled_(); ++round) {
      for (Relaxation* child : {&first, &second}) begin_round(*child, round);
      if (cuts.size() >= kLeastCutsToTurn) {
        descend_together(first, second, centre, steps, cancelled_);
      } else {
        for (Relaxation* child : {&first, &second}) descend(*child, steps, cancelled_);
      }
      for (Relaxation* child : {&first, &second}) child->lagrangian.advance();
      if (std::max(first.estimate(), second.estimate()) < aim_) break;
    }
    const Cut cut = cut_through(centre, first.lagrangian.last_cut().tail(centre.size()));
    first.lagrangian.set_last_cut(first_cuts.back() = cut);
    second.lagrangian.set_last_cut(second_cuts.back() = opposite(cut));
    return {{finish(first, first_cuts), finish(second, second_cuts)}, cut};
  }

 private:
  // The rounds after 0 are those that finish.
  void begin_round(Relaxation& node, int round) const {
    node.lagrangian.heat =
        static_cast<float>(std::clamp(kHeatOfSplit * std::pow(kCooling, round), kLeastHeat, kMostHeat));
    node.lagrangian.pull = (round <= 0 ? kSplitPull : kFinishPull) * static_cast<float>(bins_.squares());
    node.renew_products();
  }

  // Goes on while the aim looks within reach.
  Solution finish(Relaxation& node, const std::vector<Cut>& cuts) const {
    Solution best = {start_.multipliers, {}, start_.bound};  // which hold for a child too
    const auto offer = [&](int grain, double below) {
      Multipliers multipliers = node.multipliers(grain);
      if (density_of(bins_, claimed_bound(bins_, multipliers)) >= below) return false;
      const std::optional<Bound> bound = leaf_bound(bins_, cuts, multipliers);
      if (bound) best = {std::move(multipliers), {}, *bound};
      return bound.has_value();
    };
    for (int round = 0; !cancelled_(); ++round) {
      if (node.estimate() < aim_ && offer(1, aim_)) {
        // Coarser numbers make a smaller file.
        for (const int grain : {32, 16, 8, 4, 2}) {
          if (offer(grain, aim_)) break;
        }
        return best;
      }
      if (round == kFinishRounds || node.estimate() > aim_ + kFirstHope * std::pow(kFadingOfHope, round))
        break;
      begin_round(node, round + 1);
      descend(node, kFinishSteps, cancelled_);
      node.lagrangian.advance();
    }
    offer(1, density_of(bins_, start_.bound));
    best.spread = node.spread();
    return best;
  }

  const Bins& bins_;
  const Solution& start_;
  double aim_;
  const Cancelled& cancelled_;
};

}  // namespace

std::optional<Outcome> solve(const Bins& bins, const std::vector<Cut>& cuts, const Solution& start,
                             double aim, const Cancelled& cancelled) {
  const Solver solver(bins, start, aim, cancelled);
  Outcome outcome = start.spread.empty() ? solver.afresh(cuts) : solver.split(cuts);
  if (cancelled()) return std::nullopt;
  return outcome;
}

}  // namespace peaceable::bins
