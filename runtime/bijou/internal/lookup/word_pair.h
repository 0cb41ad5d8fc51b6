// Sixteen bytes of a string key, and what hashing and comparing do with them.
//
// A lookup of a string is one long chain of instructions, and the processor
// overlaps only as many lookups as its queues can hold. Vector instructions are
// fewer, and wait in queues of their own. So on x86 a pair is an SSE2 vector,
// through SIMDe. Elsewhere it is two integers, with the same results.

#ifndef BIJOU_INTERNAL_LOOKUP_WORD_PAIR_H_
#define BIJOU_INTERNAL_LOOKUP_WORD_PAIR_H_

#include <cstdint>

#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lookup/vectors.h"

namespace bijou::internal {

class ScalarPair {
 public:
  ScalarPair() = default;
  BIJOU_INLINE ScalarPair(uint64_t low, uint64_t high)
      : low_(low), high_(high) {}

  static BIJOU_INLINE ScalarPair Load(const void* bytes) {
    return Load(bytes, static_cast<const char*>(bytes) + 8);
  }
  static BIJOU_INLINE ScalarPair Load(const void* low, const void* high) {
    return {internal::Load<uint64_t>(low), internal::Load<uint64_t>(high)};
  }

  BIJOU_INLINE ScalarPair operator|(const ScalarPair& other) const {
    return {low_ | other.low_, high_ | other.high_};
  }
  BIJOU_INLINE ScalarPair operator&(const ScalarPair& other) const {
    return {low_ & other.low_, high_ & other.high_};
  }
  BIJOU_INLINE ScalarPair operator^(const ScalarPair& other) const {
    return {low_ ^ other.low_, high_ ^ other.high_};
  }
  BIJOU_INLINE ScalarPair operator+(const ScalarPair& other) const {
    return {low_ + other.low_, high_ + other.high_};
  }

  // 0x20 in each byte that is a letter of either case.
  BIJOU_INLINE ScalarPair LetterBits() const {
    return {LetterBitsOf(low_), LetterBitsOf(high_)};
  }

  // Each word becomes the product of its two halves.
  BIJOU_INLINE ScalarPair Products() const {
    return {(low_ >> 32) * (low_ & UINT32_MAX),
            (high_ >> 32) * (high_ & UINT32_MAX)};
  }

  BIJOU_INLINE uint64_t Sum() const { return low_ + high_; }

  // 0 if the pairs are equal.
  BIJOU_INLINE uint64_t DifferenceFrom(const ScalarPair& other) const {
    return (low_ ^ other.low_) | (high_ ^ other.high_);
  }

 private:
  static BIJOU_INLINE uint64_t LetterBitsOf(uint64_t word) {
    constexpr uint64_t kOnes = 0x0101010101010101;
    const uint64_t lower = (word | kOnes * 0x20) & kOnes * 0x7f;
    const uint64_t from_a = lower + kOnes * (0x80 - 'a');
    const uint64_t past_z = lower + kOnes * (0x7f - 'z');
    return (from_a & ~past_z & ~word & kOnes * 0x80) >> 2;
  }

  uint64_t low_ = 0;
  uint64_t high_ = 0;
};

#if defined(BIJOU_HAS_VECTOR_PAIR)

// See ScalarPair for what each function does.
class VectorPair {
 public:
  BIJOU_INLINE VectorPair() : bits_(simde_mm_setzero_si128()) {}
  BIJOU_INLINE explicit VectorPair(simde__m128i bits) : bits_(bits) {}
  BIJOU_INLINE VectorPair(uint64_t low, uint64_t high)
      : bits_(simde_mm_set_epi64x(static_cast<int64_t>(high),
                                  static_cast<int64_t>(low))) {}

  static BIJOU_INLINE VectorPair Load(const void* bytes) {
    return VectorPair(simde_mm_loadu_si128(bytes));
  }
  static BIJOU_INLINE VectorPair Load(const void* low, const void* high) {
    return {internal::Load<uint64_t>(low), internal::Load<uint64_t>(high)};
  }

  BIJOU_INLINE VectorPair operator|(const VectorPair& other) const {
    return VectorPair(simde_mm_or_si128(bits_, other.bits_));
  }
  BIJOU_INLINE VectorPair operator&(const VectorPair& other) const {
    return VectorPair(simde_mm_and_si128(bits_, other.bits_));
  }
  BIJOU_INLINE VectorPair operator^(const VectorPair& other) const {
    return VectorPair(simde_mm_xor_si128(bits_, other.bits_));
  }
  BIJOU_INLINE VectorPair operator+(const VectorPair& other) const {
    return VectorPair(simde_mm_add_epi64(bits_, other.bits_));
  }

  BIJOU_INLINE VectorPair LetterBits() const {
    // The letters move to the 26 lowest signed bytes.
    const simde__m128i case_bit = simde_mm_set1_epi8(0x20);
    const simde__m128i moved = simde_mm_add_epi8(
        simde_mm_or_si128(bits_, case_bit), simde_mm_set1_epi8(128 - 'a'));
    return VectorPair(simde_mm_and_si128(
        simde_mm_cmpgt_epi8(simde_mm_set1_epi8(-128 + 26), moved), case_bit));
  }

  BIJOU_INLINE VectorPair Products() const {
    return VectorPair(
        simde_mm_mul_epu32(bits_, simde_mm_srli_epi64(bits_, 32)));
  }

  BIJOU_INLINE uint64_t Sum() const {
    return static_cast<uint64_t>(simde_mm_cvtsi128_si64(
        simde_mm_add_epi64(bits_, simde_mm_unpackhi_epi64(bits_, bits_))));
  }

  BIJOU_INLINE uint64_t DifferenceFrom(const VectorPair& other) const {
    return static_cast<uint32_t>(simde_mm_movemask_epi8(
               simde_mm_cmpeq_epi8(bits_, other.bits_))) ^
           0xffff;
  }

 private:
  simde__m128i bits_;
};

using WordPair = VectorPair;

#else

using WordPair = ScalarPair;

#endif  // defined(BIJOU_HAS_VECTOR_PAIR)

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_WORD_PAIR_H_
