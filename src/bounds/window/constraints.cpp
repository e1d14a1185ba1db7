#include "bounds/window/constraints.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <optional>

namespace peaceable::window {
namespace {

constexpr int kMaxSetSize = 6;

int form(int family, int x, int y) { return std::array{x, y, x - y, x + y}[family]; }

// A move of (x, y, h) that leaves some lines where they are, and takes others once round the torus.
struct Motion {
  LineMask fixed = 0;
  LineMask sweeping = 0;

  auto operator<=>(const Motion&) const = default;
};

std::vector<Motion> all_motions() {
  constexpr int kReach = 8;
  std::vector<Motion> motions;
  for (int x = -kReach; x <= kReach; ++x) {
    for (int y = -kReach; y <= kReach; ++y) {
      for (int h = 0; h <= kReach; ++h) {
        Motion& motion = motions.emplace_back();
        for (int i = 0; i < kLines; ++i) {
          const unsigned speed = std::abs(form(lines()[i].family, x, y) + lines()[i].offset * h);
          motion.fixed |= speed == 0 ? 1U << i : 0;
          motion.sweeping |= std::has_single_bit(speed) ? 1U << i : 0;
        }
      }
    }
  }
  std::sort(motions.begin(), motions.end());
  motions.erase(std::unique(motions.begin(), motions.end()), motions.end());
  return motions;
}

std::optional<int> independent_line(LineMask set, const std::vector<Motion>& motions) {
  for (const Motion motion : motions) {
    const auto moving = static_cast<LineMask>(set & ~motion.fixed);
    if (std::has_single_bit(moving) && (moving & motion.sweeping) != 0) return std::countr_zero(moving);
  }
  return std::nullopt;
}

// The offsets of a set by family, doubled so that translations may be by halves.
using Offsets = std::array<std::vector<int>, kFamilies>;

// Translated so that its first two families start at 0, and with every 2 and `factor` divided out.
Offsets normalised(LineMask set, int sign, int factor) {
  Offsets offsets;
  for (int i = 0; i < kLines; ++i) {
    if ((set >> i & 1U) != 0) offsets[lines()[i].family].push_back(2 * sign * lines()[i].offset);
  }
  std::vector<int> present;
  for (int family = 0; family < kFamilies; ++family) {
    std::sort(offsets[family].begin(), offsets[family].end());
    if (!offsets[family].empty()) present.push_back(family);
  }
  const int f = present[0];
  const int g = present.size() > 1 ? present[1] : (f + 1) % kFamilies;
  const int u = offsets[f][0];
  const int v = offsets[g].empty() ? 0 : offsets[g][0];
  const int determinant = form(f, 1, 0) * form(g, 0, 1) - form(f, 0, 1) * form(g, 1, 0);
  const int x = (u * form(g, 0, 1) - v * form(f, 0, 1)) / determinant;
  const int y = (v * form(f, 1, 0) - u * form(g, 1, 0)) / determinant;
  int common = 0;
  for (int family = 0; family < kFamilies; ++family) {
    for (int& offset : offsets[family]) common = std::gcd(common, offset -= form(family, x, y));
  }
  int divisor = 1;
  while (common != 0 && common % (divisor * 2) == 0) divisor *= 2;
  while (common != 0 && common % (divisor * factor) == 0) divisor *= factor;
  for (std::vector<int>& family : offsets) {
    for (int& offset : family) offset /= divisor;
  }
  return offsets;
}

LineMask half_turn(LineMask set) {
  LineMask image = 0;
  for (int i = 0; i < kLines; ++i) image |= (set >> i & 1U) << (i - 2 * lines()[i].offset);
  return image;
}

}  // namespace

const std::array<Line, kLines>& lines() {
  static const std::array<Line, kLines> all = [] {
    std::array<Line, kLines> list{};
    for (int family = 0, i = 0; family < kFamilies; ++family) {
      const int reach = family < kDiagonals ? 1 : 2;
      for (int offset = -reach; offset <= reach; ++offset) list[i++] = {family, offset};
    }
    return list;
  }();
  return all;
}

Armies armies_in(uint32_t state) {
  static const std::array<uint32_t, kCells> through = [] {
    std::array<uint32_t, kCells> masks{};
    for (int cell = 0; cell < kCells; ++cell) {
      for (int i = 0; i < kLines; ++i)
        masks[cell] |= lines()[i].offset == form(lines()[i].family, cell / 3 - 1, cell % 3 - 1) ? 1U << i : 0;
    }
    return masks;
  }();
  Armies armies;
  for (const uint32_t mask : through) {
    armies.black += (state & mask) == 0 ? 1 : 0;
    armies.white += (state & mask) == mask ? 1 : 0;
  }
  return armies;
}

size_t Constraints::multiplier_count() const {
  size_t count = independences.size();
  for (const std::vector<LineMask>& sets : classes) count += sets.size();
  return count;
}

Constraints make_constraints(int factor) {
  const std::vector<Motion> motions = all_motions();
  Constraints constraints;
  std::map<Offsets, std::vector<LineMask>> classes;
  for (uint32_t mask = 1; mask < kStates; ++mask) {
    const auto set = static_cast<LineMask>(mask);
    if (std::popcount(set) > kMaxSetSize) continue;
    if (const auto line = independent_line(set, motions)) {
      constraints.independences.push_back({set, *line});
    } else {
      classes[std::min(normalised(set, 1, factor), normalised(set, -1, factor))].push_back(set);
    }
  }
  for (auto& [offsets, sets] : classes) {
    // The best multipliers treat a set and its half-turn alike, so a class of only those two would get none.
    if (sets.size() > (half_turn(sets[0]) == sets[0] ? 1 : 2)) constraints.classes.push_back(std::move(sets));
  }
  return constraints;
}

}  // namespace peaceable::window
