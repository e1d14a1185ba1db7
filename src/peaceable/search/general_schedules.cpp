#include "peaceable/search/general_schedules.hpp"

#include "peaceable/board/incidence.hpp"
#include "peaceable/search/general_rules.hpp"

namespace peaceable {
namespace {

int64_t entries_of(const Incidence& incidence) {
  int64_t entries = 0;
  for (const std::vector<int>& line : incidence.cells_on) entries += std::ssize(line);
  return entries;
}

int integer_root(int64_t x) {
  int root = 0;
  for (int bit = 1 << 20; bit > 0; bit /= 2) root += int64_t{root + bit} * (root + bit) <= x ? bit : 0;
  return root;
}

// So many, but fewer where a batch of them would take more than about a second.
int affordable(Board board, Method method, int wanted, int least) {
  const auto most = int64_t{1 << 27} / static_cast<int64_t>(general_step_cost(board, method));
  return static_cast<int>(std::clamp<int64_t>(most, least, wanted));
}

// x, times or over up to 2^(quarters / 4), about evenly in the logarithm.
int scattered(int x, uint32_t random, int quarters, int most) {
  constexpr std::array<int64_t, 4> kRoots = {256, 304, 362, 431};
  const int power = random_below(random, 2 * quarters + 1) - quarters + 32;
  return static_cast<int>(std::clamp<int64_t>((x * kRoots[power % 4] << power / 4) >> 16, 1, most));
}

}  // namespace

double general_step_cost(Board board, Method method) {
  const auto incidence = incidence_of(board);
  const int64_t entries = entries_of(*incidence);
  const int64_t degree = entries / board.cells();
  return static_cast<double>(method == Method::kSwap
                                 ? entries / 4 + int64_t{4} * incidence->lines() + 256
                                 : entries * ((degree + 2) / 3) / 2 + int64_t{16} * incidence->lines());
}

// Offers spread as the root of a line's length. More armies must be held closer together.
Schedule general_schedule(Board board, bool is_warm) {
  const auto incidence = incidence_of(board);
  const int armies = board.armies;
  const int root = integer_root(1024 * entries_of(*incidence) / incidence->lines());  // in 32nds
  const int unit = 192 * root / (armies + 4);
  const auto heat = [&](int percent) { return std::min(unit * percent / 100, kMaxGeneralHeat); };
  const auto slack = [&](int percent) {
    return std::clamp(board.cells() * percent / (25 * armies * armies), 2, kMaxGeneralSlack);
  };
  const int passes = affordable(board, Method::kAnneal, 200, 20);
  const int tight = slack(armies == 2 ? 12 : 8);
  if (is_warm) return {{passes / 5, heat(10), heat(10), tight}, {passes / 2, heat(9), heat(4), tight}};
  return {{passes / 2, heat(20), heat(12), slack(25)}, {passes / 2, heat(12), heat(5), tight}};
}

int general_swap_steps(Board board) {
  return affordable(board, Method::kSwap,
                    std::max(std::min({512 * board.armies, 8 * board.cells(), 8192}), 64), 64);
}

void vary_general_job(Job& job, RandomWords random) {
  if (job.method == Method::kSwap) {
    job.step_limit = scattered(job.step_limit, random.w, 4, 1 << 20);
    job.tabu_steps = 1 + scattered(job.tabu_steps - 1, random.y, 7, kMaxTabuSteps - 1);
    return;
  }
  Schedule& schedule = job.schedule;
  for (Phase* phase : {&schedule.explore, &schedule.settle}) {
    phase->hot = scattered(phase->hot, random.x, 2, kMaxGeneralHeat);
    phase->cold = scattered(phase->cold, random.x, 2, kMaxGeneralHeat);
    phase->passes = scattered(phase->passes, random.w, 4, 1 << 20);
  }
  schedule.explore.slack = scattered(schedule.explore.slack, random.y, 6, kMaxGeneralSlack);
  schedule.settle.slack = scattered(schedule.settle.slack, random.z, 6, kMaxGeneralSlack);
}

}  // namespace peaceable
