#include "proof/torus/plants.hpp"

#include <cmath>
#include <numeric>

#include "proof/climb.hpp"
#include "proof/torus/sizes.hpp"

namespace peaceable::proof::on_torus {
namespace {

using Column = std::array<double, kMaxProofSide>;

double length_of(const Column& x) {
  return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
}

// A tilt's matrix N, for vectors of mean 0.
class TiltMatrix {
 public:
  TiltMatrix(int n, const Lines& lines, int tilt) : n_(n) {
    const auto factor = [&](int family, int line) {
      return (lines[family] >> (line < n ? line : line - n) & 1U) != 0 ? tilt + 8 : tilt - 8;
    };
    for (int d = 0; d < n; ++d) {
      for (int s = 0; s < n; ++s)
        by_d_[d][s] = by_s_[s][d] = factor(kRows, d + s) * factor(kColumns, s + n - d);
    }
  }

  // |Nᵀx| / |x|, after so many steps of the power method, which take it up towards the norm.
  double stretch(Column x, int steps) const {
    for (; steps > 0; --steps) x = times(by_s_, times(by_d_, x));
    return length_of(x) > 0 ? length_of(times(by_d_, x)) / length_of(x) : 0;
  }

 private:
  Column times(const std::array<Column, kMaxProofSide>& matrix, const Column& x) const {
    Column y{};
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; j < n_; ++j) y[j] += x[i] * matrix[i][j];
    }
    const double mean = std::accumulate(y.begin(), y.end(), 0.0) / n_;
    for (int j = 0; j < n_; ++j) y[j] -= mean;
    return y;
  }

  int n_;
  std::array<Column, kMaxProofSide> by_d_{}, by_s_{};
};

void find_bounds(const Ring& ring, Plant& plant) {
  const int n = ring.n;
  const Lines& lines = plant.lines;
  const int d = std::popcount(lines[kDiagonals]);
  const ShapeBound bound(ring, {lines[kRows], lines[kColumns]}, d, std::popcount(lines[kSkewDiagonals]));
  Column delta{};
  for (int i = 0; i < n; ++i) delta[i] = (lines[kDiagonals] >> 2 * i % n & 1U) - static_cast<double>(d) / n;
  for (int tilt = -kMaxTilt; tilt <= kMaxTilt; ++tilt) {
    const TiltMatrix matrix(n, lines, tilt);
    const double by_delta = bound.at(tilt, matrix.stretch(delta, 0));
    plant.ellipsoid_bound = std::min(plant.ellipsoid_bound, by_delta);
    if (by_delta < plant.norm_bound)
      plant.norm_bound =
          std::min(plant.norm_bound, std::max(by_delta, bound.at(tilt, matrix.stretch(delta, 8))));
  }
}

class PlantMaker {
 public:
  PlantMaker(const TorusUnits& units, uint64_t seed) : units_(units), ring_(units.ring), random_(seed) {}

  // A pair of the range, evenly, with random slanted lines.
  Masks sow(Range range) {
    const uint64_t unit = units_.end_after(range.first, random_() % units_.pairs_in(range) + 1) - 1;
    const std::vector<Representative> rows = bracelets_of(ring_, units_.classes[unit].set);
    Masks start{};
    start[kRows] = rows[random_() % rows.size()].set;
    start[kColumns] = units_.classes[unit + random_() % (units_.count() - unit)].set;
    if (random_() % 2 == 0) start[kColumns] ^= ring_.full;
    for (const int family : {kDiagonals, kSkewDiagonals}) start[family] = random_() & ring_.full;
    return start;
  }

  // A proof looks only at colourings whose slanted families are at least as far from even as the straight
  // ones.
  LocalOptimum grow(const Masks& start, bool with_columns) {
    const int n = ring_.n;
    const auto lack = [&](const Sizes& sizes) {
      return std::max(0, imbalance(n, sizes[kRows], sizes[kColumns]) -
                             imbalance(n, sizes[kDiagonals], sizes[kSkewDiagonals]));
    };
    const Annealing annealing = {
        [&](Armies armies, const Sizes& sizes) {
          return even_energy(units_.board, armies) - 16 * lack(sizes);
        },
        [&](Armies armies, const Sizes& sizes) { return lack(sizes) > 0 ? -1 : armies.value(); }, 64,
        kEnergyPerQueen * (n + 15) / 32};
    return climb(units_.board, start, {0, with_columns ? ring_.full : 0, ring_.full, ring_.full}, annealing,
                 random_);
  }

  // An image of it that the units list: itself, if it can be.
  Plant plant_of(const LocalOptimum& summit) const {
    const std::map<Lines, uint64_t> images = units_.listed_images(narrowed(summit.lines));
    auto image = images.find(narrowed(summit.lines));
    if (image == images.end())
      image = std::ranges::find_if(
          images, [&](const auto& listed) { return turn_weight(ring_.n, listed.first) > 0; });
    if (image == images.end())
      throw CheckError("the proof is unsound: its units list no image of a planted board");
    Plant plant = {image->second, image->first, summit.merit};
    find_bounds(ring_, plant);
    return plant;
  }

 private:
  const TorusUnits& units_;
  const Ring& ring_;
  std::mt19937_64 random_;
};

}  // namespace

std::vector<Plant> choose_plants(const TorusUnits& units, Range range, uint64_t seed,
                                 const Cancelled& cancelled) {
  // A try takes as long as deciding about 500 pairs.
  const uint64_t tries = std::clamp<uint64_t>(units.pairs_in(range) / 50000, 3, 64);
  PlantMaker grower(units, seed * 0x9e3779b97f4a7c15ULL + range.first);
  std::vector<Plant> plants;
  for (uint64_t i = 0; i < tries; ++i) {
    leave_if(cancelled);
    // With its columns annealed too, a board is better, but it may leave the range.
    const LocalOptimum summit = grower.grow(grower.sow(range), i % 2 == 1);
    if (summit.merit > 0) plants.push_back(grower.plant_of(summit));
  }
  std::ranges::stable_sort(plants, {}, &Plant::margin);
  return plants;
}

}  // namespace peaceable::proof::on_torus
