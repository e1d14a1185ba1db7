// Bit operations that are one instruction on a GPU, with their host equivalents.
#pragma once

#include <cstring>

#include "peaceable/board/random.hpp"

// The kernels' loops are short, and unrolling one with an unknown stride costs a division.
#ifdef __CUDA_ARCH__
#define PEACEABLE_NO_UNROLL _Pragma("unroll 1")
#define PEACEABLE_UNROLL _Pragma("unroll")
#define PEACEABLE_UNROLL_FOUR _Pragma("unroll 4")
#else
#define PEACEABLE_NO_UNROLL
#define PEACEABLE_UNROLL
#define PEACEABLE_UNROLL_FOUR
#endif

namespace peaceable {

constexpr int kWarpSize = 32;
constexpr int kQuad = 4;  // neighbouring threads that can share a task

// Every index must be known at compile time, or the words go to local memory.
template <int kCount>
struct Registers {
  uint32_t words[kCount];  // NOLINT(modernize-avoid-c-arrays): used on the device

  PEACEABLE_INLINE uint32_t& operator[](int i) { return words[i]; }
  PEACEABLE_INLINE uint32_t operator[](int i) const { return words[i]; }
};

PEACEABLE_INLINE uint32_t greater(uint32_t a, uint32_t b) { return a > b ? a : b; }

PEACEABLE_INLINE uint32_t lesser(uint32_t a, uint32_t b) {
#ifdef __CUDA_ARCH__
  return umin(a, b);
#else
  return a < b ? a : b;
#endif
}

PEACEABLE_INLINE int popcount(uint32_t bits) {
#ifdef __CUDA_ARCH__
  return __popc(bits);
#else
  return __builtin_popcount(bits);
#endif
}

// For both of these, `bits` must not be zero.
PEACEABLE_INLINE int lowest_bit(uint32_t bits) {
#ifdef __CUDA_ARCH__
  return __ffs(static_cast<int>(bits)) - 1;
#else
  return __builtin_ctz(bits);
#endif
}

PEACEABLE_INLINE int highest_bit(uint32_t bits) {
#ifdef __CUDA_ARCH__
  asm("bfind.u32 %0, %0;" : "+r"(bits));
  return static_cast<int>(bits);
#else
  return 31 - __builtin_clz(bits);
#endif
}

// 32 bits of high:low, from bit shift mod 32.
PEACEABLE_INLINE uint32_t funnel_shift(uint32_t low, uint32_t high, uint32_t shift) {
#ifdef __CUDA_ARCH__
  return __funnelshift_r(low, high, shift);
#else
  return static_cast<uint32_t>((uint64_t{high} << 32U | low) >> shift % 32);
#endif
}

// The lowest min(count, 32) bits.
PEACEABLE_INLINE uint32_t low_bits(uint32_t count) {
#ifdef __CUDA_ARCH__
  return __funnelshift_lc(0xffffffffU, 0, count);
#else
  return count < 32 ? (1U << count) - 1 : 0xffffffffU;
#endif
}

// The low word of high:low shifted down, and the high word of it shifted up, by at most 32.
PEACEABLE_INLINE uint32_t shift_down(uint32_t low, uint32_t high, uint32_t shift) {
#ifdef __CUDA_ARCH__
  return __funnelshift_rc(low, high, shift);
#else
  return static_cast<uint32_t>((uint64_t{high} << 32U | low) >> shift);
#endif
}

PEACEABLE_INLINE uint32_t shift_up(uint32_t low, uint32_t high, uint32_t shift) {
#ifdef __CUDA_ARCH__
  return __funnelshift_lc(low, high, shift);
#else
  return static_cast<uint32_t>((uint64_t{high} << 32U | low) << shift >> 32U);
#endif
}

PEACEABLE_INLINE uint32_t high_product(uint32_t a, uint32_t b) {
#ifdef __CUDA_ARCH__
  return __umulhi(a, b);
#else
  return static_cast<uint32_t>(uint64_t{a} * b >> 32U);
#endif
}

// a · b + c. Written with operators, a product that is used twice costs an instruction more.
PEACEABLE_INLINE int multiply_add(int a, int b, int c) {
#ifdef __CUDA_ARCH__
  asm("mad.lo.s32 %0, %1, %2, %0;" : "+r"(c) : "r"(a), "r"(b));
  return c;
#else
  return a * b + c;
#endif
}

// sum + |a − b|.
PEACEABLE_INLINE uint32_t add_distance(uint32_t sum, int a, int b) {
#ifdef __CUDA_ARCH__
  return __sad(a, b, sum);
#else
  return sum + (a < b ? b - a : a - b);
#endif
}

// `x` if any bit is set, and otherwise 0. Written with operators, a test of one bit becomes two shifts and a
// mask.
PEACEABLE_INLINE int if_any(uint32_t bits, int x) {
#ifdef __CUDA_ARCH__
  asm("{ .reg .pred p; setp.ne.u32 p, %1, 0; selp.s32 %0, %0, 0, p; }" : "+r"(x) : "r"(bits));
  return x;
#else
  return bits != 0 ? x : 0;
#endif
}

// marks | bit if `test` is 0, and otherwise `marks`. Written with operators, it takes two more instructions.
PEACEABLE_INLINE uint32_t mark_if_zero(uint32_t test, uint32_t marks, uint32_t bit) {
#ifdef __CUDA_ARCH__
  asm("{ .reg .pred p; setp.eq.u32 p, %1, 0; @p or.b32 %0, %0, %2; }" : "+r"(marks) : "r"(test), "r"(bit));
  return marks;
#else
  return test == 0 ? marks | bit : marks;
#endif
}

// The lesser of `least` and `x` if `test` is below `limit`, and otherwise `least`: two instructions.
PEACEABLE_INLINE int least_if_below(uint32_t test, uint32_t limit, int least, int x) {
#ifdef __CUDA_ARCH__
  asm("{ .reg .pred p; setp.lt.u32 p, %1, %2; @p min.s32 %0, %0, %3; }"
      : "+r"(least)
      : "r"(test), "r"(limit), "r"(x));
  return least;
#else
  return test < limit && x < least ? x : least;
#endif
}

// Byte i of the result is the byte of high:low that hexadecimal digit i of `choice` names.
PEACEABLE_INLINE uint32_t pick_bytes(uint32_t low, uint32_t high, uint32_t choice) {
#ifdef __CUDA_ARCH__
  return __byte_perm(low, high, choice);
#else
  uint32_t result = 0;
  for (uint32_t i = 0; i < 4; ++i)
    result |= static_cast<uint32_t>((uint64_t{high} << 32U | low) >> 8 * (choice >> 4 * i & 7U) & 0xffU)
              << 8 * i;
  return result;
#endif
}

// Truth tables of three inputs. kSelect takes the second where the first is set, and otherwise the third.
enum TruthTable : int {
  kAll = 0x80,
  kNone = 0x01,
  kNotAllEqual = 0x7e,
  kParity = 0x96,
  kMajority = 0xe8,
  kSelect = 0xca,
  kEitherAndThird = 0xa8,
  kEqualAndThird = 0x82,
  kUnequalAndThird = 0x28
};

// Written with operators, the compiler regroups these into more instructions.
template <TruthTable kTable>
PEACEABLE_INLINE uint32_t logic(uint32_t a, uint32_t b, uint32_t c) {
  uint32_t result = 0;
#ifdef __CUDA_ARCH__
  asm("lop3.b32 %0, %1, %2, %3, %4;" : "=r"(result) : "r"(a), "r"(b), "r"(c), "n"(static_cast<int>(kTable)));
#else
  const auto pick = [](uint32_t by, uint32_t set, uint32_t clear) { return (by & set) | (~by & clear); };
  const auto by_c = [&](int row) {
    return pick(c, 0U - (kTable >> (row + 1) & 1), 0U - (kTable >> row & 1));
  };
  result = pick(a, pick(b, by_c(6), by_c(4)), pick(b, by_c(2), by_c(0)));
#endif
  return result;
}

// Loads from memory that no kernel writes.
template <class T>
PEACEABLE_INLINE T load_constant(const T* from) {
#ifdef __CUDA_ARCH__
  return __ldg(from);
#else
  return *from;
#endif
}

// Stops the compiler from taking an address in global memory apart, and adding it up again at each use.
template <class T>
PEACEABLE_INLINE T* opaque(T* address) {
#ifdef __CUDA_ARCH__
  asm("" : "+l"(address));
  __builtin_assume(__isGlobal(address));
#endif
  return address;
}

// Stops the compiler from working out beforehand what depends on this, and from working this out again.
PEACEABLE_INLINE uint32_t unforeseen(uint32_t bits) {
#ifdef __CUDA_ARCH__
  asm volatile("" : "+r"(bits));
#endif
  return bits;
}

// Copies a T from an address that is a multiple of kAlignment, which lets a GPU load that much at once.
template <class T, int kAlignment>
PEACEABLE_INLINE T load_aligned(const void* from) {
  struct alignas(kAlignment) Aligned {
    T value;
  };
#ifdef __CUDA_ARCH__
  const Aligned copy = *static_cast<const Aligned*>(from);
#else
  Aligned copy;
  std::memcpy(&copy, static_cast<const Aligned*>(from), sizeof copy);
#endif
  return copy.value;
}

}  // namespace peaceable
