// Scores a few neighbouring lines together, a stretch of cells at a time. Neighbours cross nearly the same
// planes, so each plane is fetched into the first-level cache once for them all. It pays with AVX-512, whose
// planes are twice as large and are counted three times as fast, and it needs that target's 32 registers.
#if defined(PEACEABLE_TILES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PEACEABLE_TILES_INL
#undef PEACEABLE_TILES_INL
#else
#define PEACEABLE_TILES_INL
#endif

#include <algorithm>

#include "kernels/search/cpu/planes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::HWY_NAMESPACE {

template <int kDigits>
class Tile {
 public:
  static constexpr int kLines = 8;

  // `strands` are those of the first line.
  void score(const uint32_t* bitset, const StrandPlaces* strands, int strands_per_line, int lines) {
    int longest = 0;
    for (int line = 0; line < lines; ++line) {
      const int length = strands[line * strands_per_line].length;
      longest = std::max(longest, length);
      // Counting `any` up from ~length and inverting it gives length − any, which is w.
      for (int digit = 0; digit < kUsed; ++digit)
        counts_[line][digit] = {hn::Zero(Words()), plane_of_bit(~(length * strands_per_line), digit)};
    }
    for (int s = 0; s < strands_per_line; ++s) {
      for (int first = 0; first < longest; first += kStretch) {
        for (int line = 0; line < lines; ++line) {
          const StrandPlaces strand = strands[line * strands_per_line + s];
          const auto run = [&](int place) { return bitset + ptrdiff_t{place + first} * kWords; };
          if (first >= strand.length) continue;
          add_stretch(counts_[line], {run(strand.first), run(strand.second), run(strand.third),
                                      std::min(strand.length - first, kStretch)});
        }
      }
    }
  }

  // Gives a line's digits of b and w, as score_planes does.
  HWY_INLINE void read(int line, Plane* b, Plane* w) const {
#pragma GCC unroll 16
    for (int digit = 0; digit < kDigits; ++digit) {
      b[digit] = digit < kUsed ? counts_[line][digit].all : hn::Zero(Words());
      w[digit] = digit < kUsed ? hn::Not(counts_[line][digit].any) : hn::Zero(Words());
    }
  }

 private:
  static constexpr int kStretch = 64;  // cells: with the neighbours' own, 18 KiB of planes
  static constexpr int kUsed = std::min(kDigits, kMaxCountDigits);
  using Counts = std::array<Digit, kUsed>;

  template <int kDepth, class Cells>
  static HWY_INLINE void add_cells(Counts& counts, const Cells& cells) {
    Digit carry = add_tree<kDepth>(counts.data(), cells, 0);
#pragma GCC unroll 8
    for (int digit = kDepth; digit < kUsed; ++digit) {
      const Digit old = counts[digit];
      counts[digit] = {old.all ^ carry.all, old.any ^ carry.any};
      carry = {old.all & carry.all, old.any & carry.any};
    }
  }

  static HWY_INLINE void add_stretch(Counts& saved, Crossings<false> run) {
    Counts counts;
#pragma GCC unroll 16
    for (int digit = 0; digit < kUsed; ++digit) counts[digit] = saved[digit];
    for (; run.length >= 32; run.advance(32)) add_cells<5>(counts, run);
    if (run.length >= 16) {
      add_cells<4>(counts, run);
      run.advance(16);
    }
    if (run.length > 0) add_cells<4>(counts, Crossings<true>{run.x, run.y, run.z, run.length});
#pragma GCC unroll 16
    for (int digit = 0; digit < kUsed; ++digit) saved[digit] = counts[digit];
  }

  std::array<Counts, kLines> counts_;
};

}  // namespace peaceable::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
