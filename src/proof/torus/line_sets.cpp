#include "proof/torus/line_sets.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>

namespace peaceable::proof::on_torus {
namespace {

// How many turns of `image` equal `set`, or −1 if one is less.
int count_equal_turns(const Ring& ring, LineSet image, LineSet set) {
  int equal = 0;
  for (int by = 0; by < ring.n; ++by) {
    const LineSet turned = ring.turned(image, by);
    if (turned < set) return -1;
    equal += turned == set ? 1 : 0;
  }
  return equal;
}

void add_if_least(const Ring& ring, LineSet set, std::vector<Representative>& classes) {
  int fixing = 0;
  for (const int unit : ring.units) {
    const int equal = count_equal_turns(ring, ring.scaled(set, unit), set);
    if (equal < 0) return;
    fixing += equal;
  }
  classes.push_back({set, static_cast<uint32_t>(ring.n * ring.units.size() / fixing)});
}

// Visits the sets of fewer than n/2 lines that are least among their turns (Fredricksen, Kessler and
// Maiorana). `set` holds the top `bits` bits, and repeats with this period.
void list_necklaces(const Ring& ring, LineSet set, int bits, int period, std::vector<Representative>& classes,
                    const Cancelled& cancelled) {
  if (bits == ring.n - 10) leave_if(cancelled);
  if (2 * std::popcount(set) > ring.n) return;
  if (bits == ring.n) {
    if (ring.n % period == 0) add_if_least(ring, set, classes);
    return;
  }
  const LineSet repeat = set >> (period - 1) & 1U;
  list_necklaces(ring, set << 1U | repeat, bits + 1, period, classes, cancelled);
  if (repeat == 0) list_necklaces(ring, set << 1U | 1U, bits + 1, bits + 1, classes, cancelled);
}

constexpr int kWaveBits = 20;

// Cosines and sines of 2πk/n, each within 1 of 2²⁰ times its value.
const std::array<std::array<int32_t, 2>, kMaxProofSide>& waves_of(int n) {
  static const auto waves = [] {
    std::array<std::array<std::array<int32_t, 2>, kMaxProofSide>, kMaxProofSide + 1> all{};
    for (int side = 1; side <= kMaxProofSide; ++side) {
      for (int k = 0; k < side; ++k) {
        const double angle = 2 * std::numbers::pi * k / side;
        all[side][k] = {static_cast<int32_t>(std::lround(std::ldexp(std::cos(angle), kWaveBits))),
                        static_cast<int32_t>(std::lround(std::ldexp(std::sin(angle), kWaveBits)))};
      }
    }
    return all;
  }();
  return waves[n];
}

}  // namespace

Ring::Ring(int side) : n(side), full(~0U >> (32 - side)), scaled_bytes_(size_t{4} * side) {
  for (int factor = 0; factor < n; ++factor) {
    if (std::gcd(factor, n) == 1) units.push_back(factor);
    for (int k = 0; k < n; ++k) {
      const int from = factor * k % n;
      for (uint32_t byte = 0; byte < 256; ++byte)
        scaled_bytes_[4 * factor + from / 8][byte] |= (byte >> from % 8 & 1U) << k;
    }
  }
}

LineSet Ring::scaled(LineSet set, int factor) const {
  LineSet image = 0;
  for (int byte = 0; byte < 4; ++byte) image |= scaled_bytes_[4 * factor + byte][set >> 8 * byte & 0xffU];
  return image;
}

LineSet Ring::least_turn(LineSet set) const {
  LineSet least = set;
  for (int by = 1; by < n; ++by) least = std::min(least, turned(set, by));
  return least;
}

std::vector<Representative> affine_classes(const Ring& ring, const Cancelled& cancelled) {
  std::vector<Representative> classes;
  list_necklaces(ring, 0, 0, 1, classes, cancelled);
  std::stable_sort(classes.begin(), classes.end(), [](Representative a, Representative b) {
    return std::popcount(a.set) < std::popcount(b.set);
  });
  return classes;
}

LineSet class_of(const Ring& ring, LineSet set) {
  if (2 * std::popcount(set) > ring.n) set ^= ring.full;
  LineSet least = set;
  for (const int unit : ring.units) least = std::min(least, ring.least_turn(ring.scaled(set, unit)));
  return least;
}

std::vector<Representative> bracelets_of(const Ring& ring, LineSet set) {
  std::vector<Representative> bracelets;
  for (const int unit : ring.units) {
    const LineSet image = ring.least_turn(ring.scaled(set, unit));
    const LineSet mirrored = ring.least_turn(ring.scaled(image, ring.n - 1));
    if (mirrored < image || std::ranges::count(bracelets, image, &Representative::set) > 0) continue;
    const int turns = ring.n / count_equal_turns(ring, image, image);
    bracelets.push_back({image, static_cast<uint32_t>(mirrored == image ? turns : 2 * turns)});
  }
  return bracelets;
}

Spectrum spectrum_of(const Ring& ring, LineSet set) {
  constexpr int64_t kQuarter = 1 << (kWaveBits - 2);
  const auto& waves = waves_of(ring.n);
  Spectrum spectrum{};
  for (int frequency = 1; 2 * frequency < ring.n; ++frequency) {
    // The waves sum to 0 over all lines, so twice the sum over the black ones is the coefficient.
    int64_t real = 0;
    int64_t imaginary = 0;
    for (LineSet rest = set; rest != 0; rest &= rest - 1) {
      const auto [cosine, sine] = waves[frequency * std::countr_zero(rest) % ring.n];
      real += int64_t{2} * cosine;
      imaginary += int64_t{2} * sine;
    }
    // Each part is within 2n, so the modulus is within 3n. One more covers the root's rounding down.
    const auto modulus =
        static_cast<int64_t>(std::sqrt(static_cast<double>(real * real + imaginary * imaginary)));
    spectrum[frequency - 1] = static_cast<uint8_t>((modulus + 3 * ring.n + 1) / kQuarter + 1);
  }
  return spectrum;
}

}  // namespace peaceable::proof::on_torus
