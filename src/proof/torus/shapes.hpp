// Which probes a pair takes, and their limits. It compiles for the host and the device. Its floating point
// has products alone, which no compiler can contract, so both round alike.
#pragma once

#include "peaceable/board/random.hpp"

namespace peaceable::proof::on_torus {

constexpr int kMaxTilt = 8;
constexpr int kTilts = 2 * kMaxTilt + 1;
constexpr float kMaxNorm = 1 << 14;  // above any matrix's

// 128n² times the distance from the weighted mean of the armies to the target, before the norm's term:
// constant − by_rows · (u · δ) − by_columns · (v · σ), where u and v are n times the centred row and column
// sums.
struct Gap {
  int32_t constant;
  int32_t by_rows;
  int32_t by_columns;
};

// Sizes d and s of the slanted families.
struct Shape {
  int d;
  int s;
  double norm_per_gap;  // the norm must be below this times the gap
  Gap gaps[kTilts]{};   // NOLINT(modernize-avoid-c-arrays): read on the device. By tilt + kMaxTilt.
  int usual_tilt = 0;
  double usual_ratio = 0;
};

// The tables are on the host or on a device; the pointers say which.
struct ShapeTable {
  int n;
  int count;
  const Shape* shapes;
  const double* inverse_norms;  // of a usual pair, by tilt + kMaxTilt
};

// The norm must be below constant − by_rows · U − by_columns · V − by_spectra · Q; see Screen.
struct alignas(16) ScreenTerm {
  float constant, by_rows, by_columns, by_spectra;
};

PEACEABLE_INLINE int size_of_set(uint32_t set) {
#ifdef __CUDA_ARCH__
  return __popc(set);
#else
  return __builtin_popcount(set);
#endif
}

// Bit k of the result is bit k + by of the set, round a cycle of n. `by` is from 0 to n.
PEACEABLE_INLINE uint32_t turned(uint32_t set, int by, int n) {
  return (set >> by | set << (n - by)) & ((1U << n) - 1);
}

// Bit k of the result is bit n − 1 − k of the set.
PEACEABLE_INLINE uint32_t mirrored(uint32_t set, int n) {
#ifdef __CUDA_ARCH__
  return __brev(set) >> (32 - n);
#else
  set = (set & 0x55555555U) << 1U | (set >> 1U & 0x55555555U);
  set = (set & 0x33333333U) << 2U | (set >> 2U & 0x33333333U);
  set = (set & 0x0f0f0f0fU) << 4U | (set >> 4U & 0x0f0f0f0fU);
  return __builtin_bswap32(set) >> (32 - n);
#endif
}

// The sum of ρ(d + s)γ(s − d) over s. With the columns negated, it is the sum over d for that s.
PEACEABLE_INLINE int line_sum(uint32_t rows, uint32_t columns, int d, int n) {
  return n - 2 * size_of_set(turned(rows, d, n) ^ turned(columns, n - d, n));
}

PEACEABLE_INLINE uint32_t negated(uint32_t set, int n) { return turned(mirrored(set, n), n - 1, n); }

// A device has no cheap arrays, so the caller lends room: anything that indexes kProbingRoom integers.
enum ProbingRoom : int {
  kByRows = 0,
  kByColumns = 32,
  kTallies = 64,
  kNearest = 96,
  kProbingRoom = 96 + kTilts
};

// The products of u and of v with the vectors of signs.
template <class Room>
class LinearTerms {
 public:
  PEACEABLE_INLINE LinearTerms(int n, uint32_t rows, uint32_t columns, Room room) : n_(n), room_(room) {
    add_up(rows, columns, kByRows);
    add_up(rows, negated(columns, n), kByColumns);
  }

  // The most that they can take from a gap, if the slanted families have d and s signs +1.
  PEACEABLE_INLINE int greatest(const Gap& gap, int d, int s) const {
    return greatest(kByRows, gap.by_rows, d) + greatest(kByColumns, gap.by_columns, s);
  }

 private:
  // Leaves the least product for each number of signs +1. The sums are sorted by counting.
  PEACEABLE_INLINE void add_up(uint32_t rows, uint32_t columns, int least) {
    for (int value = 0; value <= n_; ++value) room_[kTallies + value] = 0;
    int total = 0;
    for (int d = 0; d < n_; ++d) {
      const int sum = line_sum(rows, columns, d, n_);
      ++room_[kTallies + ((sum + n_) >> 1)];
      total += sum;
    }
    int product = room_[least] = 0;
    for (int value = 0; value <= n_; ++value) {
      for (int copies = room_[kTallies + value]; copies > 0; --copies)
        room_[++least] = product += 2 * (n_ * (2 * value - n_) - total);
    }
  }

  PEACEABLE_INLINE int greatest(int least, int factor, int size) const {
    return factor < 0 ? factor * room_[least + size] : -factor * room_[least + n_ - size];
  }

  int n_;
  Room room_;
};

// Calls join(shape, tilt, limit) for each shape. The limit has still to be rounded down.
template <class Room, class Join>
PEACEABLE_INLINE void share_out_shapes(const ShapeTable& table, uint32_t rows, uint32_t columns, Room room,
                                       const Join& join) {
  const LinearTerms<Room> terms(table.n, rows, columns, room);
  const auto distance = [](int a, int b) { return a < b ? b - a : a - b; };
  uint32_t taken = 0;
  for (int i = 0; i < kTilts; ++i) room[kNearest + i] = 2 * kTilts;
  for (const Shape* shape = table.shapes; shape != table.shapes + table.count; ++shape) {
    const auto norm_at = [&](int tilt) {
      const Gap& gap = shape->gaps[tilt + kMaxTilt];
      return shape->norm_per_gap * (gap.constant - terms.greatest(gap, shape->d, shape->s));
    };
    // A shape with room to spare joins the nearest probe, and otherwise takes the best tilt near its usual
    // one.
    const int usual = shape->usual_tilt;
    int tilt = room[kNearest + usual + kMaxTilt];
    double norm = tilt <= kMaxTilt ? norm_at(tilt) : 0;
    if (tilt > kMaxTilt || norm * table.inverse_norms[tilt + kMaxTilt] < 1.22) {
      const auto ratio_at = [&](int t) { return norm_at(t) * table.inverse_norms[t + kMaxTilt]; };
      const int middle = usual + (usual == -kMaxTilt ? 1 : 0) - (usual == kMaxTilt ? 1 : 0);
      const double ratio = ratio_at(middle);
      tilt = middle + (ratio_at(middle + 1) > ratio ? 1 : 0) - (ratio_at(middle - 1) > ratio ? 1 : 0);
      norm = norm_at(tilt);
    }
    if ((taken >> (tilt + kMaxTilt) & 1U) == 0) {
      taken |= 1U << (tilt + kMaxTilt);
      for (int other = -kMaxTilt; other <= kMaxTilt; ++other) {
        int& held = room[kNearest + other + kMaxTilt];
        if (distance(tilt, other) < distance(held, other)) held = tilt;
      }
    }
    join(*shape, tilt, norm > 0 ? norm * norm * (1 - 0x1p-40) : 0);  // which covers the roundings
  }
}

}  // namespace peaceable::proof::on_torus
