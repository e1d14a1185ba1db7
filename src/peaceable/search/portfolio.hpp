// The `auto` strategy: which jobs get which restart numbers.
//
// Restarts are planned in rounds of a few plays. A round depends on the results of fixed earlier rounds
// alone, never on the clock, the budget or the back end, so the whole search is reproducible.
#pragma once

#include <string>
#include <vector>

#include "peaceable/search/job.hpp"
#include "peaceable/search/tally.hpp"

namespace peaceable {

// One play of an arm, as of a multi-armed bandit: consecutive restarts of one job.
struct Play {
  Job job;
  Range range;
  std::string how;
  int arm = 0;
};

// One way of starting restarts.
struct Arm {
  enum class Type { kRandom, kHalfTurn, kMultiplier, kStripes, kQuadratic, kGiven, kBest, kWinners };

  Type type = Type::kRandom;
  std::string how;
  std::vector<Colouring> starts;  // of kGiven; or the band that kStripes lays in place of the plain stripes
  int plays = 0;
  int recent_value = 0;
  int reward = 0;  // for raising the best value; it fades
  int turn = 0;    // the arm with the most goes next
  Method method = Method::kAnneal;
};

// A board worth annealing again, and the kind of start that it descends from.
struct Elite {
  Colouring colouring;
  int value = -1;
  std::string lineage;
};

struct Portfolio {
  Board board;
  uint64_t seed = 1;
  uint64_t next_restart = 0;
  std::vector<Arm> arms;
  Elite best;
  std::vector<Elite> winners;  // of recent plays, not yet annealed again
};

// Boards of this size to start from, each with its lineage.
Portfolio make_portfolio(Board board, uint64_t seed, const std::vector<Elite>& given);

// Adds a start to a portfolio under way. Starts of one lineage share an arm.
void offer_start(Portfolio& portfolio, const Elite& start);

constexpr int kPlaysPerRound = 8;

// The round that starts at restart `first` is planned knowing the rounds that start below this, and no
// others. So rounds overlap, and a GPU need not wait for the end of one.
uint64_t known_below(Board board, uint64_t first);

std::vector<Play> plan_round(Portfolio& portfolio);
void learn(Portfolio& portfolio, const Play& play, const Tally& tally);

// The sizes whose best boards are worth lifting to this one.
std::vector<int> lift_sizes(Board board);
// All the boards that are worth a short search first, to lift, recut or repeat.
std::vector<Board> smaller_boards(Board board);
// Of a general board: those with a row and a column, or an army, more or less.
std::vector<Board> neighbours_in_table(Board board);

}  // namespace peaceable
