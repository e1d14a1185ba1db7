#include "bounds/window/box_bound.hpp"

#include <algorithm>
#include <cmath>

#include "peaceable/errors.hpp"

namespace peaceable::window {

MeanBox MeanBox::half(int family, int side) const {
  MeanBox part = *this;
  part.radius[family] /= 2;
  part.centre[family] += side * part.radius[family];
  return part;
}

bool MeanBox::is_needed() const {
  constexpr std::array<std::array<int, kFamilies>, 4> kFaces = {
      {{1, -1, 0, 0}, {0, 0, 1, -1}, {1, -1, -1, 1}, {1, 1, 1, 1}}};
  return std::all_of(kFaces.begin(), kFaces.end(), [&](const auto& face) {
    int most = 0;
    for (int family = 0; family < kFamilies; ++family)
      most += face[family] * centre[family] + std::abs(face[family]) * radius[family];
    return most > 0;
  });
}

void walsh_transform(std::vector<int64_t>& values) {
  for (size_t step = 1; step < values.size(); step *= 2) {
    for (size_t first = 0; first < values.size(); first += 2 * step) {
      for (size_t i = first; i < first + step; ++i) {
        const int64_t other = values[i + step];
        values[i + step] = values[i] - other;
        values[i] += other;
      }
    }
  }
}

// With fewer than 2¹⁴ multipliers of 32 bits, every sum is below 2⁵⁹.
int64_t box_bound(const Constraints& constraints, const MeanBox& box, const Multipliers& multipliers) {
  const int64_t weight = multipliers.black_weight;
  if (weight < 0 || weight > kMultiplierOne || multipliers.values.size() != constraints.multiplier_count())
    throw CheckError("the multipliers are malformed");
  std::vector<int64_t> level(kStates);
  std::array<std::vector<int64_t>, kFamilies> slopes = {level, level, level, level};
  auto value = multipliers.values.begin();
  for (const std::vector<LineMask>& sets : constraints.classes) {
    int64_t sum = 0;
    for (const LineMask set : sets) {
      level[set] += *value;
      sum += *value++;
    }
    if (sum != 0) throw CheckError("the multipliers of a class do not add up to 0");
  }
  for (const Independence& independence : constraints.independences) {
    level[independence.set] += *value;
    slopes[independence.family()][independence.rest()] -= *value++;
  }
  walsh_transform(level);
  for (std::vector<int64_t>& slope : slopes) walsh_transform(slope);

  int64_t bound = INT64_MIN;
  for (uint32_t state = 0; state < kStates; ++state) {
    const Armies armies = armies_in(state);
    int64_t most =
        kMeanOne * (weight * armies.black + (kMultiplierOne - weight) * armies.white + level[state]);
    for (int family = 0; family < kFamilies; ++family)
      most +=
          box.centre[family] * slopes[family][state] + box.radius[family] * std::abs(slopes[family][state]);
    bound = std::max(bound, most);
  }
  return bound;
}

double density_of(int64_t bound) { return std::nextafter(static_cast<double>(bound) / kBoundOne, HUGE_VAL); }

}  // namespace peaceable::window
