// Integer building blocks of the hash functions and bit structures.

#ifndef BIJOU_INTERNAL_ARITHMETIC_H_
#define BIJOU_INTERNAL_ARITHMETIC_H_

#include <cstdint>

#include "bijou/internal/compiler.h"
#include "bijou/internal/msvc.h"

namespace bijou::internal {

// Maps `x`, read as a fraction of 2^32, to [0, range).
BIJOU_INLINE constexpr uint32_t Scale32(uint32_t x, uint32_t range) {
  return static_cast<uint32_t>((uint64_t{x} * range) >> 32);
}

// The product of a 64-bit fraction and a range.
struct Scaled {
  uint32_t whole;
  uint64_t fraction;
};

constexpr Scaled PortableScale64(uint64_t x, uint32_t range) {
  const uint64_t low = (x & 0xffffffff) * range;
  const uint64_t high = (x >> 32) * range + (low >> 32);
  return {static_cast<uint32_t>(high >> 32), x * range};
}

// Maps `x`, read as a fraction of 2^64, to [0, range).
BIJOU_INLINE constexpr Scaled Scale64(uint64_t x, uint32_t range) {
#if defined(BIJOU_HAS_MSVC_ARITHMETIC)
  if (msvc::IsRunning()) {
    uint64_t high = 0;
    const uint64_t low = msvc::Multiply(x, range, &high);
    return {static_cast<uint32_t>(high), low};
  }
#endif
#if defined(__SIZEOF_INT128__) && !defined(BIJOU_NO_EXTENSIONS)
  const __uint128_t product = static_cast<__uint128_t>(x) * range;
  return {static_cast<uint32_t>(product >> 64), static_cast<uint64_t>(product)};
#else
  return PortableScale64(x, range);
#endif
}

constexpr uint64_t PortableFoldProduct(uint64_t x, uint64_t y) {
  constexpr uint64_t kHalf = 0xffffffff;
  const uint64_t low = (x & kHalf) * (y & kHalf);
  const uint64_t across = (x >> 32) * (y & kHalf) + (low >> 32);
  const uint64_t middle = (x & kHalf) * (y >> 32) + (across & kHalf);
  const uint64_t high = (x >> 32) * (y >> 32) + (across >> 32) + (middle >> 32);
  return (middle << 32 | (low & kHalf)) ^ high;
}

// The XOR of the halves of the 128-bit product.
BIJOU_INLINE uint64_t FoldProduct(uint64_t x, uint64_t y) {
#if defined(BIJOU_HAS_BUILTINS) && defined(__x86_64__) && !defined(__clang__)
  // GCC would pass the product through the stack, which costs a lookup a tenth
  // of its time. A literal key must still fold.
  if (!__builtin_constant_p(x * y)) {
    __asm__("mul{q} %1" : "+a"(x), "+d"(y) : : "cc");
    return x ^ y;
  }
#endif
#if defined(__SIZEOF_INT128__) && !defined(BIJOU_NO_EXTENSIONS)
  const __uint128_t product = static_cast<__uint128_t>(x) * y;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
#elif defined(BIJOU_HAS_MSVC_ARITHMETIC)
  uint64_t high = 0;
  const uint64_t low = msvc::Multiply(x, y, &high);
  return low ^ high;
#else
  return PortableFoldProduct(x, y);
#endif
}

// A bijection that scatters counters and evenly spaced values. It follows
// MurmurHash3's finalizer, without the last step, which no index needs. The
// first step vanishes for 32-bit keys, and saves multiples of 2^32 from a
// lattice.
BIJOU_INLINE constexpr uint64_t Mix(uint64_t x) {
  x ^= x >> 33;
  x *= 0xff51afd7ed558ccd;
  x ^= x >> 31;
  return x * 0xc4ceb9fe1a85ec53;
}

// Byte i of the result counts the set bits in bytes 0 to i of `word`.
BIJOU_INLINE constexpr uint64_t RunningByteCounts(uint64_t word) {
  word -= (word >> 1) & 0x5555555555555555;
  word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
  return ((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101;
}

// Without the instruction, the builtin would be a call.
BIJOU_INLINE constexpr uint32_t CountOnes(uint64_t word) {
#if defined(BIJOU_HAS_MSVC_COUNT_ONES)
  if (msvc::IsRunning()) return msvc::CountOnes(word);
#endif
#if defined(BIJOU_HAS_BUILTINS) && (defined(__POPCNT__) || defined(__aarch64__))
  return static_cast<uint32_t>(__builtin_popcountll(word));
#else
  return static_cast<uint32_t>(RunningByteCounts(word) >> 56);
#endif
}

BIJOU_INLINE constexpr uint32_t Parity(uint64_t word) {
#if defined(BIJOU_HAS_BUILTINS)
  return static_cast<uint32_t>(__builtin_parityll(word));
#else
  return CountOnes(word) & 1;
#endif
}

// The position of the lowest set bit.
BIJOU_INLINE constexpr uint32_t LowestOne(uint64_t word) {
  BIJOU_ASSERT(word != 0);
#if defined(BIJOU_HAS_MSVC_ARITHMETIC)
  if (msvc::IsRunning()) return msvc::LowestOne(word);
#endif
#if defined(BIJOU_HAS_BUILTINS)
  return static_cast<uint32_t>(__builtin_ctzll(word));
#else
  return CountOnes(~word & (word - 1));
#endif
}

// The position of the highest set bit.
BIJOU_INLINE constexpr uint32_t HighestOne(uint64_t word) {
  BIJOU_ASSERT(word != 0);
#if defined(BIJOU_HAS_MSVC_ARITHMETIC)
  if (msvc::IsRunning()) return msvc::HighestOne(word);
#endif
#if defined(BIJOU_HAS_BUILTINS)
  return 63 - static_cast<uint32_t>(__builtin_clzll(word));
#else
  for (uint32_t shift = 1; shift < 64; shift *= 2) word |= word >> shift;
  return CountOnes(word) - 1;
#endif
}

BIJOU_INLINE uint64_t LowBits(uint64_t word, uint32_t count) {
  BIJOU_ASSERT(count < 64);
#if defined(BIJOU_HAS_BUILTINS) && defined(__BMI2__) && defined(__x86_64__)
  if (!__builtin_constant_p(count)) return __builtin_ia32_bzhi_di(word, count);
#endif
  return word & ((uint64_t{1} << count) - 1);
}

// The position of the set bit that has `rank` set bits below it.
constexpr uint32_t PortableSelectOne(uint64_t word, uint32_t rank) {
  constexpr uint64_t kLowBits = 0x0101010101010101;
  constexpr uint64_t kHighBits = 0x8080808080808080;
  const auto bytes_at_most = [](uint64_t counts, uint64_t limit) {
    const uint64_t flags =
        ((limit * kLowBits | kHighBits) - counts) & kHighBits;
    return static_cast<uint32_t>(((flags >> 7) * kLowBits) >> 56);
  };
  const uint64_t counts = RunningByteCounts(word);
  const uint32_t shift = bytes_at_most(counts, rank) * 8;
  const uint64_t rank_in_byte = rank - (((counts << 8) >> shift) & 0xff);
  // Spread the byte's bits over eight bytes, and count in the same way.
  const uint64_t spread =
      (((word >> shift) & 0xff) * kLowBits) & 0x8040201008040201;
  const uint64_t bits = ((spread + ~kHighBits) & kHighBits) >> 7;
  return shift + bytes_at_most(bits * kLowBits, rank_in_byte);
}

// Zen 1 and 2 have the instruction, but take hundreds of cycles for it.
BIJOU_INLINE uint32_t SelectOne(uint64_t word, uint32_t rank) {
  BIJOU_ASSERT(rank < CountOnes(word));
#if defined(BIJOU_HAS_BUILTINS) && defined(__BMI2__) && defined(__x86_64__) && \
    !defined(__tune_znver1__) && !defined(__tune_znver2__)
  return LowestOne(__builtin_ia32_pdep_di(uint64_t{1} << rank, word));
#else
  return PortableSelectOne(word, rank);
#endif
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_ARITHMETIC_H_
