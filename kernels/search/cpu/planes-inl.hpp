// Bit-sliced counting. A *plane* is a vector with one bit for each restart, so one instruction serves 256
// restarts on AVX2. Highway compiles this file once for each instruction set.
#if defined(PEACEABLE_PLANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PEACEABLE_PLANES_INL
#undef PEACEABLE_PLANES_INL
#else
#define PEACEABLE_PLANES_INL
#endif

#include <hwy/highway.h>

#include <array>

#include "kernels/search/plan.hpp"

HWY_BEFORE_NAMESPACE();
namespace peaceable::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Words = hn::ScalableTag<uint32_t>;
using Plane = hn::Vec<Words>;

// Bit j of word i of a plane belongs to restart j · kWords + i of the batch.
constexpr int kWords = hn::MaxLanes(Words());
constexpr int kBatch = 32 * kWords;
static_assert(kNoiseGroup % kBatch == 0, "a batch must lie within one noise group");

constexpr int kMaxCountDigits = 11;  // no line has more than 2¹⁰ cells
constexpr bool kIsAvx512 = HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3;

HWY_INLINE Plane load_plane(const uint32_t* planes, ptrdiff_t i) {
  return hn::Load(Words(), planes + i * kWords);
}
HWY_INLINE void store_plane(Plane plane, uint32_t* planes, ptrdiff_t i) {
  hn::Store(plane, Words(), planes + i * kWords);
}

HWY_INLINE Plane plane_of_bit(int number, int bit) { return hn::Set(Words(), 0U - (number >> bit & 1U)); }

// Transposes each kSize × kSize square of bits, whose rows are in successive planes.
template <int kSize, int kShift = kSize / 2>
HWY_INLINE void transpose(Plane* planes) {
  const Plane mask = hn::Set(Words(), 0xffffffffU / ((1U << kShift) + 1));
#pragma GCC unroll 32
  for (int i = 0; i < kSize; ++i) {
    if ((i & kShift) != 0) continue;
    const Plane moved = (hn::ShiftRight<kShift>(planes[i]) ^ planes[i + kShift]) & mask;
    planes[i + kShift] = planes[i + kShift] ^ moved;
    planes[i] = planes[i] ^ hn::ShiftLeft<kShift>(moved);
  }
  if constexpr (kShift > 1) transpose<kSize, kShift / 2>(planes);
}

// Adds two planes into `sum` and returns the carry: five instructions, or two with ternary logic.
HWY_INLINE Plane full_add(Plane& sum, Plane a, Plane b) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  // In this order each overwrites a register that is done with. Where a and b differ, the carry is not the
  // sum.
  sum = hn::Xor3(sum, a, b);
  const Plane carry{_mm512_ternarylogic_epi32(a.raw, b.raw, sum.raw, 0xd4)};
#else
  const Plane either = a ^ b;
  const Plane carry = (a & b) | (either & sum);
  sum = sum ^ either;
#endif
  return carry;
}

// One binary digit of two counts: cells whose three crossings are all black, and those with any black.
struct Digit {
  Plane all;
  Plane any;
};

// Adds 2^kDepth inputs into the lowest kDepth digits, and returns the carry (a Harley–Seal tree).
template <int kDepth, class Input>
HWY_INLINE Digit add_tree(Digit* digits, const Input& input, int first) {
  if constexpr (kDepth == 0) {
    return input(first);
  } else {
    const Digit a = add_tree<kDepth - 1>(digits, input, first);
    const Digit b = add_tree<kDepth - 1>(digits, input, first + (1 << (kDepth - 1)));
    return {full_add(digits[kDepth - 1].all, a.all, b.all), full_add(digits[kDepth - 1].any, a.any, b.any)};
  }
}

// Reads the first `length` cells of three runs of the bitset, and nothing beyond them.
template <bool kPartial>
struct Crossings {
  const uint32_t* x;
  const uint32_t* y;
  const uint32_t* z;
  int length;

  HWY_INLINE Digit operator()(int i) const {
    if (kPartial && i >= length) return {hn::Zero(Words()), hn::Zero(Words())};
    Plane a = load_plane(x, i);
    Plane b = load_plane(y, i);
    Plane c = load_plane(z, i);
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    asm("" : "+v"(a.raw), "+v"(b.raw), "+v"(c.raw));  // or GCC loads each of them twice
#endif
    return {a & b & c, hn::Or3(a, b, c)};
  }

  HWY_INLINE void advance(ptrdiff_t cells) {
    x += cells * kWords;
    y += cells * kWords;
    z += cells * kWords;
    length -= static_cast<int>(cells);
  }
};

// Digits 3 and up of a count that starts at `initial`, from its carries of weight eight, four at a time.
template <int kDigits>
HWY_INLINE void add_eights(const Digit* eights, int count, Plane Digit::*which, int initial, Plane* digits) {
  constexpr int kUsed = kDigits < kMaxCountDigits ? kDigits : kMaxCountDigits;
  std::array<Plane, kUsed> sum;
#pragma GCC unroll 8
  for (int digit = 3; digit < kUsed; ++digit) sum[digit] = plane_of_bit(initial, digit);
  for (int i = 0; i < count; i += 4) {
    const Plane a = full_add(sum[3], eights[i].*which, eights[i + 1].*which);
    const Plane b = full_add(sum[3], eights[i + 2].*which, eights[i + 3].*which);
    Plane carry = full_add(sum[4], a, b);
#pragma GCC unroll 8
    for (int digit = 5; digit < kUsed; ++digit) {
      const Plane old = sum[digit];
      sum[digit] = old ^ carry;
      carry = old & carry;
    }
  }
#pragma GCC unroll 16
  for (int digit = 3; digit < kDigits; ++digit)
    digits[digit] = digit < kUsed ? sum[digit] : plane_of_bit(initial, digit);
}

// Scores a line in every restart: the digits of b and of w, lowest first.
template <int kDigits>
HWY_INLINE void score_planes(const uint32_t* bitset, const StrandPlaces* strands, int strand_count, Plane* b,
                             Plane* w) {
  const Plane zero = hn::Zero(Words());
  // Counting `any` up from ~length and inverting it gives length − any, which is w.
  const int inverted_length = ~(strands[0].length * strand_count);

  // Three digits of both counts are all that sixteen registers hold, so the carries wait for a second round.
  std::array<Digit, kMaxSearchSide / 8 + 8> eights;
  int count = 0;
  std::array<Digit, 3> low = {Digit{zero, plane_of_bit(inverted_length, 0)},
                              Digit{zero, plane_of_bit(inverted_length, 1)},
                              Digit{zero, plane_of_bit(inverted_length, 2)}};
  for (int s = 0; s < strand_count; ++s) {
    const StrandPlaces strand = strands[s];
    Crossings<false> run = {bitset + ptrdiff_t{strand.first} * kWords,
                            bitset + ptrdiff_t{strand.second} * kWords,
                            bitset + ptrdiff_t{strand.third} * kWords, strand.length};
    for (; run.length >= 8; run.advance(8)) eights[count++] = add_tree<3>(low.data(), run, 0);
    if (run.length > 0)
      eights[count++] = add_tree<3>(low.data(), Crossings<true>{run.x, run.y, run.z, run.length}, 0);
  }
#pragma GCC unroll 3
  for (int digit = 0; digit < 3; ++digit) {
    b[digit] = low[digit].all;
    w[digit] = low[digit].any;
    eights[count + digit] = {zero, zero};
  }
  add_eights<kDigits>(eights.data(), count, &Digit::all, 0, b);
  add_eights<kDigits>(eights.data(), count, &Digit::any, inverted_length, w);
#pragma GCC unroll 16
  for (int digit = 0; digit < kDigits; ++digit) w[digit] = hn::Not(w[digit]);
}

}  // namespace peaceable::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
