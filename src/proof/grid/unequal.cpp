#include "proof/grid/unequal.hpp"

#include "peaceable/board/geometry.hpp"
#include "proof/climb.hpp"

namespace peaceable::proof::on_grid {

Certificate anneal_against(Board board, int black, const std::vector<Certificate>& starts, int restarts,
                           uint64_t seed, const Cancelled& cancelled) {
  const Masks all = all_lines(board);
  std::mt19937_64 random(seed);
  LocalOptimum best = {all, {board.cells(), 0}, 0};
  const auto anneal = [&](const Masks& start, int heat) {
    leave_if(cancelled);
    // What a missing black queen costs. The best price is not known, so it varies from 1/8 to 64.
    const int price = (8 + static_cast<int>(random() % 8)) << random() % 9;
    const Annealing annealing = {
        [&](Armies armies, const Sizes&) {
          const int lack = std::max(0, black - armies.black);
          return kEnergyPerQueen * armies.white - price * lack - price * lack * lack / (black / 4 + 1);
        },
        [&](Armies armies, const Sizes&) { return armies.black >= black ? armies.white : -1; }, 200, heat};
    if (const LocalOptimum summit = climb(board, start, all, annealing, random); summit.merit > best.merit)
      best = summit;
  };
  for (const Certificate& start : starts) {
    for (int i = 0; i < 64; ++i)
      anneal(masks_of(i % 2 == 0 ? start.colouring() : exchange_colours(start.colouring())), i);
  }
  for (int i = 0; i < restarts; ++i) {
    Masks start = all;
    for (uint64_t& lines : start) lines &= random();
    anneal(start, kEnergyPerQueen * (board.side() + 10) / 20);
  }
  return Certificate(colouring_of(best.lines, board),
                     R"({"method": "line sets", "how": "annealed for unequal armies"})");
}

}  // namespace peaceable::proof::on_grid
