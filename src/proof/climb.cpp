#include "proof/climb.hpp"

#include <bit>

#include "peaceable/board/geometry.hpp"

namespace peaceable::proof {
namespace {

struct FreeLine {
  int family;
  int index;
  std::vector<uint16_t> cells{};  // but for those that the fixed lines keep empty
};

// About 16 times an exponential variate, in integers.
int noise(std::mt19937_64& random) {
  const uint64_t bits = random();
  return 11 * std::countl_zero(bits | 1U << 16U) + static_cast<int>(bits % 11);
}

}  // namespace

Masks all_lines(Board board) {
  Masks masks;
  for (int family = 0; family < kFamilies; ++family) masks[family] = (uint64_t{1} << board.lines(family)) - 1;
  return masks;
}

LocalOptimum climb(Board board, const Masks& start, const Masks& free, const Annealing& annealing,
                   std::mt19937_64& random) {
  std::vector<FreeLine> lines;
  std::array<std::array<size_t, 64>, kFamilies> place{};
  Sizes sizes{};
  for (int family = 0; family < kFamilies; ++family) {
    sizes[family] = std::popcount(start[family]);
    for (uint64_t rest = free[family]; rest != 0; rest &= rest - 1) {
      place[family][std::countr_zero(rest)] = lines.size();
      lines.emplace_back(FreeLine{family, std::countr_zero(rest)}).cells.reserve(board.side());
    }
  }
  std::vector<int> black_lines(board.cells());  // through each cell
  LocalOptimum now = {start};
  for (int i = 0; i < board.cells(); ++i) {
    const Cell cell = cell_at(board, i / board.side(), i % board.side());
    unsigned fixed_colours = 0;
    for (int family = 0; family < kFamilies; ++family) {
      const int colour = static_cast<int>(start[family] >> cell[family] & 1U);
      black_lines[i] += colour;
      if ((free[family] >> cell[family] & 1U) == 0) fixed_colours |= 1U << colour;
    }
    now.armies.black += black_lines[i] == kFamilies ? 1 : 0;
    now.armies.white += black_lines[i] == 0 ? 1 : 0;
    for (int family = 0; family < kFamilies && fixed_colours != 3; ++family) {
      if ((free[family] >> cell[family] & 1U) != 0) lines[place[family][cell[family]]].cells.push_back(i);
    }
  }

  now.merit = annealing.merit(now.armies, sizes);
  LocalOptimum best = now;
  int energy = annealing.energy(now.armies, sizes);
  for (int pass = annealing.passes; pass > 0; --pass) {
    const int heat = annealing.heat * pass / annealing.passes;
    for (const FreeLine& line : lines) {
      const int own = static_cast<int>(now.lines[line.family] >> line.index & 1U);
      const int step = 1 - 2 * own;
      uint64_t tally = 0;  // a byte for each number of other black lines
      for (const uint16_t cell : line.cells) tally += uint64_t{1} << 8 * (black_lines[cell] - own);
      const Armies armies = {now.armies.black + step * static_cast<int>(tally >> 24U),
                             now.armies.white - step * static_cast<int>(tally & 0xffU)};
      sizes[line.family] += step;
      const int next = annealing.energy(armies, sizes);
      if (next < energy && 16 * (energy - next) > heat * noise(random)) {
        sizes[line.family] -= step;
        continue;
      }
      energy = next;
      for (const uint16_t cell : line.cells) black_lines[cell] += step;
      now.lines[line.family] ^= uint64_t{1} << line.index;
      now.armies = armies;
      now.merit = annealing.merit(armies, sizes);
      if (now.merit > best.merit) best = now;
    }
  }
  return best;
}

}  // namespace peaceable::proof
