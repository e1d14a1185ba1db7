#include "peaceable/search/portfolio.hpp"

#include <fmt/format.h>

#include "peaceable/board/geometry.hpp"
#include "peaceable/board/symmetry.hpp"
#include "peaceable/constructions/bands.hpp"
#include "peaceable/constructions/stripes.hpp"
#include "peaceable/search/general_schedules.hpp"
#include "peaceable/search/rules.hpp"

namespace peaceable {
namespace {

using Type = Arm::Type;

constexpr int kMaxMultiplierOrder = 8;
constexpr size_t kMaxWinners = 8;
constexpr size_t kMaxBands = 2;
constexpr int kLastSideForRandomStarts = 350;  // past it they seldom come near the constructions
constexpr int kReward = 128;
constexpr int kSmallArmy = 10;
constexpr int kGeneralPlay = 64;  // the CPU runs so many restarts of a general board at once

// Plays grow with the search: early rounds learn quickly, and later ones fill any GPU. About three rounds are
// open.
uint64_t play_size(Board board, uint64_t first) {
  constexpr uint64_t kLargest = 1 << 22;
  const uint64_t size = (first - known_below(board, first)) / (3 * kPlaysPerRound);
  if (board.is_general())
    return std::clamp<uint64_t>(size / kGeneralPlay * kGeneralPlay, kGeneralPlay, kLargest);
  return std::clamp<uint64_t>(size / kNoiseGroup * kNoiseGroup, kNoiseGroup / 2, kLargest);
}

// An arm's share of the plays rises as its results near the best, and for a while after it has raised the
// best.
int share(const Arm& arm, const Portfolio& portfolio) {
  const int best_value = portfolio.best.value;
  const int64_t thousandths_behind =
      int64_t{1000} * (best_value - arm.recent_value) / std::max(best_value, 1);
  const bool is_random = arm.type == Type::kRandom || arm.type == Type::kHalfTurn;
  const bool is_large = portfolio.board.odd_torus() && portfolio.board.side() > kLastSideForRandomStarts;
  int weight = !is_random ? 48 : is_large ? 12 : 128;
  // A play of swap search takes some ten times as long as one of annealing.
  if (arm.method == Method::kSwap && best_value > 2 * kSmallArmy) weight /= 8;
  return 2 + arm.reward + static_cast<int>(weight * 20L / (20 + std::max<int64_t>(thousandths_behind, 0)));
}

// Every arm once, in order; then a weighted round robin.
int next_arm(Portfolio& portfolio) {
  int chosen = -1;
  int total = 0;
  for (int i = 0; i < std::ssize(portfolio.arms); ++i) {
    Arm& arm = portfolio.arms[i];
    if (arm.type == Type::kBest && portfolio.best.value < 0) continue;
    if (arm.type == Type::kWinners && portfolio.winners.empty()) continue;
    if (arm.plays == 0) return i;
  }
  for (int i = 0; i < std::ssize(portfolio.arms); ++i) {
    Arm& arm = portfolio.arms[i];
    if (arm.plays == 0 || (arm.type == Type::kWinners && portfolio.winners.empty())) continue;
    total += share(arm, portfolio);
    arm.turn += share(arm, portfolio);
    if (chosen < 0 || arm.turn > portfolio.arms[chosen].turn) chosen = i;
  }
  portfolio.arms[chosen].turn -= total;
  return chosen;
}

int between(uint32_t random, int low, int high) { return low + random_below(random, high - low + 1); }

// Which structure a restart falls into depends much on how far the armies may differ, so each play draws
// anew.
Schedule varied_random_start(Board board, RandomWords random) {
  Schedule schedule = random_start_schedule(board);
  schedule.explore.slack = between(random.x, 100, 480);
  schedule.explore.hot = schedule.explore.hot * between(random.y, 90, 125) / 100;
  schedule.settle.slack = between(random.z, 30, 130);
  schedule.settle.passes = schedule.settle.passes * between(random.w, 30, 100) / 100;
  return schedule;
}

Schedule varied_warm_start(Board board, RandomWords random) {
  Schedule schedule = warm_start_schedule(board);
  schedule.explore.hot = schedule.explore.hot * between(random.x, 60, 200) / 100;
  schedule.explore.slack = between(random.y, 60, 400);
  schedule.settle.slack = between(random.z, 20, 150);
  schedule.settle.cold = between(random.w, 8, 25);
  return schedule;
}

// A band's armies have their greatest sum far from balance, and only a tight slack keeps them level.
Schedule varied_band_start(RandomWords random) {
  const auto scaled = [](uint32_t word, int low, int doublings) {
    return between(word, 8 * low, 16 * low) * (1 << word % doublings) / 8;
  };
  const int hot = scaled(random.x, 30, 3);
  const int warm = between(random.y, 30, std::min(hot, 130));
  return {{8, hot, warm, scaled(random.z, 3, 4)}, {22, warm, 12, scaled(random.w, 3, 3)}};
}

Schedule varied_schedule(const Job& job, const Arm& arm, RandomWords random) {
  if (job.starts.empty()) return varied_random_start(job.board, random);
  // Any board of a composite size may belong to a band.
  const bool may_be_band = job.board.modulus > 1 || (job.board.odd_torus() && !lift_sizes(job.board).empty());
  const bool is_tight = arm.type == Type::kStripes
                            ? !arm.starts.empty()
                            : arm.type != Type::kQuadratic && may_be_band && arm.plays % 2 == 0;
  return is_tight ? varied_band_start(random) : varied_warm_start(job.board, random);
}

// As (r − c)² + (r + c)² = 2r² + 2c², the phases of a cell's four lines are tied together, and colouring each
// line by its half of the circle gives density 1/12. Annealing gains far more from there than from stripes.
Colouring quadratic_phases(Board board, RandomWords random) {
  const int n = board.side();
  const int64_t factor = 1 + random_below(random.x, n - 1);
  std::array<int, kFamilies> phases = {random_below(random.y, n), random_below(random.z, n),
                                       random_below(random.w, n), 0};
  phases[kSkewDiagonals] = phases[kRows] + phases[kColumns] - phases[kDiagonals];
  Colouring colouring(board);
  for (int family = 0; family < kFamilies; ++family) {
    // From k to k + 1 the phase c k² rises by c (2k + 1).
    const auto plus = [n](unsigned x, unsigned y) { return static_cast<int>(std::min(x + y, x + y - n)); };
    int rise = modulo((family < kDiagonals ? 2 : 1) * factor, n);
    const int growth = plus(rise, rise);
    int phase = modulo(phases[family], n);
    for (uint8_t& colour : colouring.lines[family]) {
      colour = 2 * phase < n ? 1 : 0;
      phase = plus(phase, rise);
      rise = plus(rise, growth);
    }
  }
  return colouring;
}

std::string again(const std::string& lineage, Board board) {
  const std::string suffix = board.is_general() ? ", searched again" : ", annealed again";
  return lineage.ends_with(suffix) ? lineage : lineage + suffix;
}

// Swap search is the better on small armies, and annealing on large ones. Arms with starts have both.
void fill_general_job(const Portfolio& portfolio, const Arm& arm, RandomWords random, Job& job) {
  const bool swaps =
      arm.type == Type::kRandom
          ? arm.method == Method::kSwap
          : random_below(random.x * 0x9e3779b9U, std::max(portfolio.best.value, 0) + kSmallArmy) < kSmallArmy;
  job = make_job(job.board, swaps ? Method::kSwap : Method::kAnneal, job.seed, std::move(job.starts));
  if (arm.plays % 3 != 0) vary_general_job(job, random);
}

void fill_play(Portfolio& portfolio, const Arm& arm, Play& play) {
  constexpr int kStartsPerPlay = 32;
  const Board board = portfolio.board;
  Job& job = play.job;
  play.how = arm.how;
  switch (arm.type) {
    case Type::kRandom: break;
    case Type::kHalfTurn: job.multiplier = -1; break;
    case Type::kMultiplier: {
      const std::vector<int> multipliers = multipliers_of(board, kMaxMultiplierOrder);
      job.multiplier = multipliers[1 + arm.plays % (multipliers.size() - 1)];
      play.how = fmt::format("multiplier {}", job.multiplier);
      break;
    }
    case Type::kStripes:
      for (int i = 0; i < kStartsPerPlay; ++i) {
        const Colouring& pattern = arm.starts.empty() ? shipped_pattern() : arm.starts.front();
        job.starts.push_back(lay_pattern(pattern, board.side(),
                                         nth_laying(pattern, board.side(), arm.plays * kStartsPerPlay + i)));
      }
      break;
    case Type::kQuadratic:
      for (int i = 0; i < kStartsPerPlay; ++i) {
        job.starts.push_back(
            quadratic_phases(board, random_words(job.seed, play.range.first + i, kChoiceStream, 2)));
      }
      // These starts are even functions of k.
      if (arm.plays % 2 == 0) job.multiplier = -1;
      break;
    case Type::kGiven: job.starts = arm.starts; break;
    case Type::kBest:
      job.starts = {portfolio.best.colouring};
      play.how = again(portfolio.best.lineage, board);
      break;
    case Type::kWinners:
      job.starts = {portfolio.winners.front().colouring};
      play.how = again(portfolio.winners.front().lineage, board);
      portfolio.winners.erase(portfolio.winners.begin());
      break;
  }
  const RandomWords random = random_words(portfolio.seed, play.range.first, kChoiceStream, 1);
  if (board.is_general()) return fill_general_job(portfolio, arm, random, job);
  job.schedule = varied_schedule(job, arm, random);
}

}  // namespace

Portfolio make_portfolio(Board board, uint64_t seed, const std::vector<Elite>& given) {
  Portfolio portfolio;
  portfolio.board = board;
  portfolio.seed = seed;
  const auto add = [&](Type type, const char* how) { portfolio.arms.push_back({type, how, {}}); };
  if (board.is_general()) {
    // A play of annealing is the quickest way to a good board.
    for (const Method method : {Method::kAnneal, Method::kSwap}) {
      add(Type::kRandom, method == Method::kSwap ? "random start, swapped" : "random start");
      portfolio.arms.back().method = method;
    }
    for (const Elite& start : given) offer_start(portfolio, start);
    add(Type::kBest, "");
    add(Type::kWinners, "");
    return portfolio;
  }
  if (board.odd_torus()) {
    for (const Band& band : bands_for(board.side())) {
      if (band.modulus() > 1 && band.modulus() < board.side() && portfolio.arms.size() < kMaxBands)
        portfolio.arms.push_back(
            {Type::kStripes, fmt::format("band of {}, annealed", band.modulus()), {band.pattern}});
    }
    add(Type::kStripes, "stripes, annealed");
  }
  for (const Elite& start : given) offer_start(portfolio, start);
  add(Type::kRandom, "random start");
  // The best grids exchange their colours under the half-turn, rather than keep them.
  if (board.surface != Surface::kGrid) add(Type::kHalfTurn, "half-turn symmetry");
  if (board.odd_torus() && multipliers_of(board, kMaxMultiplierOrder).size() > 1) add(Type::kMultiplier, "");
  if (board.odd_torus()) add(Type::kQuadratic, "quadratic phases");
  add(Type::kBest, "");
  add(Type::kWinners, "");
  return portfolio;
}

void offer_start(Portfolio& portfolio, const Elite& start) {
  const std::string how = again(start.lineage, portfolio.board);
  if (start.value > portfolio.best.value) portfolio.best = start;
  const auto arm =
      std::find_if(portfolio.arms.begin(), portfolio.arms.end(), [&](const Arm& a) { return a.how == how; });
  if (arm == portfolio.arms.end()) {
    portfolio.arms.push_back({Type::kGiven, how, {start.colouring}});
  } else if (std::find(arm->starts.begin(), arm->starts.end(), start.colouring) == arm->starts.end()) {
    arm->starts.push_back(start.colouring);
  }
}

// The work under way can grow only as results come back, so a third of the search is open at any time. On the
// tori where a GPU gives each restart a thread, it wants far more, and takes up to a tenth of a second
// however few it gets. There two thirds are open after a careful start, until that fills eight GPUs. Far
// beyond, it is better to learn sooner.
uint64_t known_below(Board board, uint64_t first) {
  uint64_t open = std::max(std::min(first / 3, uint64_t{1} << 24U), std::min(first / 16, uint64_t{1} << 26U));
  if (board.surface == Surface::kTorus && !board.is_general() && board.side() <= 256) {
    const uint64_t careful = (uint64_t{1} << 37U) / board.cells() / board.side();
    open = std::max(open, std::min({first - std::min(first, careful), first / 3 * 2, uint64_t{1} << 21U}));
  }
  return first - open;
}

std::vector<Play> plan_round(Portfolio& portfolio) {
  const uint64_t size = play_size(portfolio.board, portfolio.next_restart);
  std::vector<Play> plays(kPlaysPerRound);
  for (Arm& arm : portfolio.arms) arm.reward = arm.reward * 3 / 4;
  for (Play& play : plays) {
    play.arm = next_arm(portfolio);
    play.job = make_job(portfolio.board, Method::kAnneal, portfolio.seed);
    play.range = {portfolio.next_restart, portfolio.next_restart + size};
    portfolio.next_restart += size;
    fill_play(portfolio, portfolio.arms[play.arm], play);
    ++portfolio.arms[play.arm].plays;
  }
  return plays;
}

void learn(Portfolio& portfolio, const Play& play, const Tally& tally) {
  Arm& arm = portfolio.arms[play.arm];
  const Elite winner = {tally.best, tally.best_value, play.how};
  arm.recent_value = std::max(winner.value, (arm.recent_value + winner.value) / 2);
  if (winner.value > portfolio.best.value) arm.reward = kReward;
  // Taking equal boards lets the best drift along its plateau.
  if (winner.value >= portfolio.best.value) {
    const bool news = winner.value > portfolio.best.value;
    portfolio.best = {winner.colouring, winner.value, news ? winner.lineage : portfolio.best.lineage};
  }
  if (!play.job.starts.empty() && arm.type != Type::kQuadratic) return;
  auto& winners = portfolio.winners;
  winners.insert(
      std::find_if(winners.begin(), winners.end(), [&](const Elite& e) { return e.value < winner.value; }),
      winner);
  if (winners.size() > kMaxWinners) winners.pop_back();
}

std::vector<int> lift_sizes(Board board) {
  std::vector<int> sizes;
  if (board.kind() == kStripeKind) {
    if (board.side() % 2 == 0 && board.side() >= 12) sizes.push_back(board.side() / 2);
  } else if (board.odd_torus()) {
    // Smaller tori are far less dense than stripes.
    for (int d = 11; d < board.side(); d += 2) {
      if (board.side() % d == 0) sizes.push_back(d);
    }
  }
  return sizes;
}

std::vector<Board> smaller_boards(Board board) {
  constexpr int kMostTori = 8;
  std::vector<Board> boards;
  if (!board.is_general()) {
    for (const int size : lift_sizes(board)) boards.emplace_back(board.kind(), size);
    if (board.modulus > 1) boards.emplace_back(Surface::kTorus, board.modulus);
  } else if (board.surface == Surface::kGrid && board.armies > 4) {
    // Fewer armies do as well from random starts.
    const int last = std::min(std::max(board.rows, board.columns) / 2 + 2, board.armies + kMostTori);
    for (int d = board.armies + 1; d <= last; ++d)
      boards.emplace_back(BoardKind(Surface::kTorus).with_armies(board.armies), d);
  } else if (board.surface != Surface::kGrid && board.surface != Surface::kLines) {
    for (int times = 2; times * (board.armies + 3) <= std::min(board.rows, board.columns); ++times) {
      if (board.rows % times == 0 && board.columns % times == 0)
        boards.emplace_back(board.kind(), BoardSize(board.rows / times, board.columns / times));
    }
  }
  return boards;
}

std::vector<Board> neighbours_in_table(Board board) {
  std::vector<Board> boards;
  if (!board.is_general() || board.surface == Surface::kLines) return boards;
  for (const int armies : {board.armies, board.armies + 1, board.armies - 1}) {
    for (const int more : {-1, 0, 1}) {
      const Board next = {board.kind().with_armies(armies), {board.rows + more, board.columns + more}};
      if (next != board && armies >= 2 && std::min(next.rows, next.columns) > 0) boards.push_back(next);
    }
  }
  return boards;
}

}  // namespace peaceable
