#include "bounds/window/soft_maximum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#ifdef __x86_64__
#define PEACEABLE_FOR_EACH_TARGET \
  __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define PEACEABLE_FOR_EACH_TARGET
#endif

#ifdef __clang__
#define PEACEABLE_INDEPENDENT_STEPS _Pragma("clang loop vectorize(assume_safety)")
#else
#define PEACEABLE_INDEPENDENT_STEPS _Pragma("GCC ivdep")
#endif

namespace peaceable::window {
namespace {

using Table = SoftMaximum::Table;
constexpr int kWidth = 16;
constexpr size_t kBlocks = kStates / kWidth;
constexpr double kWeightScale = 4;  // makes the weight about as stiff as the other unknowns

// The signs of the four lowest lines' sets, in the 16 states of a block.
const std::array<SoftMaximum::Block, kWidth> kSigns = [] {
  std::array<SoftMaximum::Block, kWidth> signs{};
  for (unsigned i = 0; i < kWidth * kWidth; ++i)
    signs[i / kWidth].lanes[i % kWidth] = std::popcount(i / kWidth & i) % 2 == 0 ? 1 : -1;
  return signs;
}();

// The Walsh transform over the twelve highest lines, three at a time.
PEACEABLE_FOR_EACH_TARGET void transform_blocks(SoftMaximum::Block* table) {
  for (size_t step = 1; step < kBlocks; step *= 8) {
    for (size_t first = 0; first < kBlocks; first += 8 * step) {
      for (size_t i = first; i < first + step; ++i) {
        std::array<SoftMaximum::Block, 8> x;
#pragma GCC unroll 8
        for (size_t k = 0; k < 8; ++k) x[k].lanes = table[i + k * step].lanes;
#pragma GCC unroll 24
        for (size_t k = 0; k < 24; ++k) {
          const size_t bit = 1U << k / 8;
          if ((k & bit) != 0) continue;
          const SoftMaximum::Lanes other = x[k % 8 + bit].lanes;
          x[k % 8 + bit].lanes = x[k % 8].lanes - other;
          x[k % 8].lanes += other;
        }
#pragma GCC unroll 8
        for (size_t k = 0; k < 8; ++k) table[i + k * step].lanes = x[k].lanes;
      }
    }
  }
}

// Before and after that, these do the four lowest lines for one set.
inline void spread(Table& table, LineMask set, double value) {
  table[set / kWidth].lanes += static_cast<float>(value) * kSigns[set % kWidth].lanes;
}

inline float moment(const Table& table, LineMask set) {
  const SoftMaximum::Lanes terms = table[set / kWidth].lanes * kSigns[set % kWidth].lanes;
  float sum = 0;
  for (int i = 0; i < kWidth; ++i) sum += terms[i];
  return sum;
}

PEACEABLE_FOR_EACH_TARGET void spread_all(Table& table, std::span<const LineMask> sets,
                                          const double* values) {
  for (size_t i = 0; i < sets.size(); ++i) spread(table, sets[i], values[i]);
}

PEACEABLE_FOR_EACH_TARGET void gather_all(const Table& table, std::span<const LineMask> sets,
                                          double* moments) {
  for (size_t i = 0; i < sets.size(); ++i) moments[i] = moment(table, sets[i]);
}

struct States {
  const float* __restrict black;
  const float* __restrict white;
  float* __restrict level;
  std::array<float*, kFamilies> slopes;
  std::array<float, kFamilies> centre, radius;
  float weight, sharpness;
};

struct Peaks {
  float sharp, smooth;
};

// Turns `level` into the smoothed bound of each state, and each slope into that bound's derivative by it.
PEACEABLE_FOR_EACH_TARGET Peaks level_states(const States states) {
  const float softness = 0.09F / (states.sharpness * states.sharpness);
  float sharp_peak = -1e30F;
  float smooth_peak = -1e30F;
  PEACEABLE_INDEPENDENT_STEPS
  for (size_t i = 0; i < kStates; ++i) {
    float sharp = states.level[i] + states.white[i] + states.weight * (states.black[i] - states.white[i]);
    float smooth = sharp;
#pragma GCC unroll 4
    for (int family = 0; family < kFamilies; ++family) {
      const float slope = states.slopes[family][i];
      const float reach = states.radius[family] * slope;
      const float inverse = 1 / std::sqrt(reach * reach + softness);
      sharp += states.centre[family] * slope + std::abs(reach);
      smooth += states.centre[family] * slope + (reach * reach + softness) * inverse;
      states.slopes[family][i] = states.centre[family] + states.radius[family] * reach * inverse;
    }
    states.level[i] = smooth;
    sharp_peak = std::max(sharp_peak, sharp);
    smooth_peak = std::max(smooth_peak, smooth);
  }
  return {sharp_peak, smooth_peak};
}

struct Masses {
  double total = 0;
  double lead = 0;  // of black over white
};

// Turns `level` into each state's share of the soft maximum, not yet normalised, and weighs the slopes by it.
PEACEABLE_FOR_EACH_TARGET Masses weigh_states(const States states, float peak) {
  constexpr size_t kRun = 1024;  // short enough to sum in single precision
  Masses masses;
  for (size_t first = 0; first < kStates; first += kRun) {
    float total = 0;
    float lead = 0;
    PEACEABLE_INDEPENDENT_STEPS
    for (size_t i = first; i < first + kRun; ++i) {
      // The exponential, as a short series raised to the power 32.
      const float x = std::max(states.sharpness * (states.level[i] - peak), -30.0F) / 32;
      float share = 1 + x * (1 + x * (0.5F + x * (1.0F / 6 + x * (1.0F / 24 + x / 120))));
#pragma GCC unroll 5
      for (int square = 0; square < 5; ++square) share *= share;
      states.level[i] = share;
#pragma GCC unroll 4
      for (int family = 0; family < kFamilies; ++family) states.slopes[family][i] *= share;
      total += share;
      lead += share * (states.black[i] - states.white[i]);
    }
    masses.total += total;
    masses.lead += lead;
  }
  return masses;
}

float* floats_of(Table& table) { return reinterpret_cast<float*>(table.data()); }

double logistic(double x) { return 1 / (1 + std::exp(-kWeightScale * x)); }

}  // namespace

SoftMaximum::SoftMaximum(const Constraints& constraints)
    : constraints_(constraints),
      black_(kBlocks),
      white_(kBlocks),
      level_(kBlocks),
      slopes_{level_, level_, level_, level_} {
  for (const std::vector<LineMask>& sets : constraints.classes)
    sets_.insert(sets_.end(), sets.begin(), sets.end());
  for (const Independence& independence : constraints.independences) sets_.push_back(independence.set);
  for (uint32_t state = 0; state < kStates; ++state) {
    const Armies armies = armies_in(state);
    floats_of(black_)[state] = static_cast<float>(armies.black);
    floats_of(white_)[state] = static_cast<float>(armies.white);
  }
}

void SoftMaximum::centre_classes(std::span<double> values) const {
  for (const std::vector<LineMask>& sets : constraints_.classes) {
    const std::span<double> own = values.first(sets.size());
    const double mean = std::accumulate(own.begin(), own.end(), 0.0) / static_cast<double>(own.size());
    for (double& value : own) value -= mean;
    values = values.subspan(sets.size());
  }
}

SoftMaximum::Value SoftMaximum::evaluate(const MeanBox& box, double sharpness, std::span<const double> point,
                                         std::span<double> gradient) {
  const std::vector<Independence>& independences = constraints_.independences;
  const size_t first_independence = sets_.size() - independences.size();
  const double weight = logistic(point.back());
  States states = {floats_of(black_),
                   floats_of(white_),
                   floats_of(level_),
                   {},
                   {},
                   {},
                   static_cast<float>(weight),
                   static_cast<float>(sharpness)};
  centred_.assign(point.begin(), point.end());
  centre_classes(centred_);

  std::fill(level_.begin(), level_.end(), Block{});
  spread_all(level_, sets_, centred_.data());
  transform_blocks(level_.data());
  for (int family = 0; family < kFamilies; ++family) {
    Table& slope = slopes_[family];
    std::fill(slope.begin(), slope.end(), Block{});
    for (size_t i = 0; i < independences.size(); ++i) {
      if (independences[i].family() == family)
        spread(slope, independences[i].rest(), -point[first_independence + i]);
    }
    transform_blocks(slope.data());
    states.slopes[family] = floats_of(slope);
    states.centre[family] = static_cast<float>(box.centre[family]) / kMeanOne;
    states.radius[family] = static_cast<float>(box.radius[family]) / kMeanOne;
  }

  const Peaks peaks = level_states(states);
  const Masses masses = weigh_states(states, peaks.smooth);

  transform_blocks(level_.data());
  gather_all(level_, sets_, gradient.data());
  for (Table& slope : slopes_) transform_blocks(slope.data());
  Value value = {peaks.smooth + std::log(masses.total) / sharpness, peaks.sharp, {}};
  for (size_t i = 0; i < independences.size(); ++i) {
    const int family = independences[i].family();
    const double pull = moment(slopes_[family], independences[i].rest());
    gradient[first_independence + i] -= pull;
    value.width_costs[family] -= point[first_independence + i] *
                                 (pull - states.centre[family] * moment(level_, independences[i].rest())) /
                                 masses.total;
  }
  gradient.back() = masses.lead * kWeightScale * weight * (1 - weight);
  for (double& entry : gradient) entry /= masses.total;
  centre_classes(gradient);
  return value;
}

std::vector<double> SoftMaximum::point_of(const Multipliers& multipliers) const {
  std::vector<double> point(sets_.size() + 1);
  for (size_t i = 0; i < sets_.size(); ++i)
    point[i] = static_cast<double>(multipliers.values.at(i)) / kMultiplierOne;
  const double weight =
      std::clamp(static_cast<double>(multipliers.black_weight) / kMultiplierOne, 0.02, 0.98);
  point.back() = std::log(weight / (1 - weight)) / kWeightScale;
  return point;
}

Multipliers SoftMaximum::rounded(std::span<const double> point) const {
  std::vector<double> values(point.begin(), point.end() - 1);
  centre_classes(values);
  Multipliers multipliers = {static_cast<int32_t>(std::lround(logistic(point.back()) * kMultiplierOne)), {}};
  for (const double value : values)
    multipliers.values.push_back(
        static_cast<int32_t>(std::lround(std::clamp(value, -4.0, 4.0) * kMultiplierOne)));
  auto first = multipliers.values.begin();
  for (const std::vector<LineMask>& sets : constraints_.classes) {
    *first -= std::accumulate(first, first + std::ssize(sets), 0);
    first += std::ssize(sets);
  }
  return multipliers;
}

}  // namespace peaceable::window
