#include "proof/grid/plants.hpp"

namespace peaceable::proof::on_grid {
namespace {

uint64_t with_random_middle(uint64_t lines, Side side, int black, std::mt19937_64& random) {
  while (std::popcount(lines) < black) lines |= uint64_t{1} << (side.ends + random() % side.middle());
  return lines;
}

std::optional<LocalOptimum> grow(const GridUnits& units, GridUnits::Unit unit, const Goal& goal,
                                 std::mt19937_64& random) {
  const int n = units.board.side();
  const Split split = unit.split;
  const size_t rows =
      unit.first + random() % ((units.rims.size() - unit.first - 1) / units.blocks + 1) * units.blocks;
  const size_t columns = random() % units.rims.size();
  const Node root = {units.rims[rows].lines, units.rims[columns].lines};
  if (units.weight_of(split, rows, columns) == 0 ||
      pairs_below(n, units.root_level, left_in(split, root)) == 0)
    return std::nullopt;

  const Side side = rows_at(n, units.root_level);
  Masks free = all_lines(units.board);
  Masks start{};
  start[kRows] = with_random_middle(root.rows, side, split.rows, random);
  start[kColumns] = with_random_middle(root.columns, side, split.columns, random);
  for (const int family : {kDiagonals, kSkewDiagonals}) start[family] = random() & free[family];
  free[kRows] = free[kColumns] = side.middle_mask();

  const Armies least = goal.least_armies();
  const auto misfit = [&](const Sizes& sizes) {
    return std::abs(sizes[kRows] - split.rows) + std::abs(sizes[kColumns] - split.columns);
  };
  const auto levelled = [&](Armies armies) {
    return Armies{armies.black + std::max(0, least.white - least.black),
                  armies.white + std::max(0, least.black - least.white)};
  };
  const Annealing annealing = {
      [&](Armies armies, const Sizes& sizes) {
        return even_energy(units.board, levelled(armies)) -
               kEnergyPerQueen * n / 8 * misfit(sizes) * misfit(sizes);
      },
      [&](Armies armies, const Sizes& sizes) {
        return misfit(sizes) > 0 ? -1 : 8 * levelled(armies).value() + armies.black + armies.white;
      },
      96, kEnergyPerQueen * (n + 10) / 28};
  return climb(units.board, start, free, annealing, random);
}

}  // namespace

std::vector<LocalOptimum> choose_plants(const GridUnits& units, Range range, const Question& question,
                                        const Cancelled& cancelled) {
  const int n = units.board.side();
  const size_t wanted =
      std::max<size_t>(size_t{1} << std::clamp(n - 18, 0, 6), 256 * range.size() / units.count());
  std::mt19937_64 random(question.seed * 0x9e3779b97f4a7c15ULL + range.first);
  std::vector<LocalOptimum> plants;
  for (size_t tries = 0; tries < 256 * wanted && plants.size() < wanted; ++tries) {
    leave_if(cancelled);
    const GridUnits::Unit unit = units.unit(range.first + random() % range.size());
    if (!is_open(n, unit.split, question.least_armies()) && tries < 128 * wanted) continue;
    if (const auto plant = grow(units, unit, question, random)) plants.push_back(*plant);
  }
  return plants;
}

}  // namespace peaceable::proof::on_grid
