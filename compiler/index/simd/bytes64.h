// 64 byte lanes, held in the widest registers of the instruction set.
//
// SIMDe would emulate AVX-512's mask operations a lane at a time, so each width
// has its own few lines here. The 128-bit form serves NEON, and the scalar one
// packs eight lanes in a word. kernels.h says why all of it is local.

#ifndef BIJOU_COMPILER_INDEX_SIMD_BYTES64_H_
#define BIJOU_COMPILER_INDEX_SIMD_BYTES64_H_

#include <cstdint>

#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"
#include "simde/x86/avx2.h"
#if defined(SIMDE_X86_AVX512BW_NATIVE)
#include "simde/x86/avx512.h"
#endif

namespace bijou::compiler {
namespace {  // NOLINT(google-build-namespaces)

BIJOU_INLINE uint8_t LeastByte(simde__m128i bytes) {
  const simde__m128i pairs =
      simde_mm_min_epu8(bytes, simde_mm_srli_epi16(bytes, 8));
  return static_cast<uint8_t>(
      simde_mm_cvtsi128_si32(simde_mm_minpos_epu16(pairs)));
}

BIJOU_INLINE uint8_t LeastByte(simde__m256i bytes) {
  return LeastByte(simde_mm_min_epu8(simde_mm256_castsi256_si128(bytes),
                                     simde_mm256_extracti128_si256(bytes, 1)));
}

#if defined(SIMDE_X86_AVX512BW_NATIVE)

struct Register {
  using Type = simde__m512i;
  static BIJOU_INLINE Type Fill(int8_t x) { return simde_mm512_set1_epi8(x); }
  static BIJOU_INLINE Type Load(const uint8_t* bytes) {
    return simde_mm512_loadu_si512(bytes);
  }
  static BIJOU_INLINE Type Add(Type a, Type b) {
    return simde_mm512_add_epi8(a, b);
  }
  static BIJOU_INLINE Type Min(Type a, Type b) {
    return simde_mm512_min_epu8(a, b);
  }
  static BIJOU_INLINE Type Saturate(Type a, uint64_t lanes) {
    return simde_mm512_mask_mov_epi8(a, lanes, Fill(-1));
  }
  static BIJOU_INLINE uint64_t Equal(Type a, Type b) {
    return simde_mm512_cmpeq_epi8_mask(a, b);
  }
  static BIJOU_INLINE uint8_t Least(Type a) {
    return LeastByte(simde_mm256_min_epu8(
        simde_mm512_castsi512_si256(a), simde_mm512_extracti64x4_epi64(a, 1)));
  }
};

#elif defined(SIMDE_X86_AVX2_NATIVE)

struct Register {
  using Type = simde__m256i;
  static BIJOU_INLINE Type Fill(int8_t x) { return simde_mm256_set1_epi8(x); }
  static BIJOU_INLINE Type Load(const uint8_t* bytes) {
    return simde_mm256_loadu_si256(bytes);
  }
  static BIJOU_INLINE Type Add(Type a, Type b) {
    return simde_mm256_add_epi8(a, b);
  }
  static BIJOU_INLINE Type Min(Type a, Type b) {
    return simde_mm256_min_epu8(a, b);
  }
  static BIJOU_INLINE Type Saturate(Type a, uint64_t lanes) {
    constexpr int64_t kOnes = 0x0101010101010101;
    const Type bits = simde_mm256_set1_epi64x(INT64_MIN | 0x40201008040201);
    const Type spread = simde_mm256_shuffle_epi8(
        simde_mm256_set1_epi32(static_cast<int32_t>(lanes)),
        simde_mm256_set_epi64x(3 * kOnes, 2 * kOnes, kOnes, 0));
    return simde_mm256_or_si256(
        a, simde_mm256_cmpeq_epi8(simde_mm256_and_si256(spread, bits), bits));
  }
  static BIJOU_INLINE uint64_t Equal(Type a, Type b) {
    return static_cast<uint32_t>(
        simde_mm256_movemask_epi8(simde_mm256_cmpeq_epi8(a, b)));
  }
  static BIJOU_INLINE uint8_t Least(Type a) { return LeastByte(a); }
};

#elif !defined(SIMDE_NO_NATIVE)

struct Register {
  using Type = simde__m128i;
  static BIJOU_INLINE Type Fill(int8_t x) { return simde_mm_set1_epi8(x); }
  static BIJOU_INLINE Type Load(const uint8_t* bytes) {
    return simde_mm_loadu_si128(bytes);
  }
  static BIJOU_INLINE Type Add(Type a, Type b) {
    return simde_mm_add_epi8(a, b);
  }
  static BIJOU_INLINE Type Min(Type a, Type b) {
    return simde_mm_min_epu8(a, b);
  }
  static BIJOU_INLINE Type Saturate(Type a, uint64_t lanes) {
    constexpr uint64_t kOnes = 0x0101010101010101;
    const Type bits = simde_mm_set1_epi64x(INT64_MIN | 0x40201008040201);
    const Type spread =
        simde_mm_set_epi64x(static_cast<int64_t>((lanes >> 8 & 0xff) * kOnes),
                            static_cast<int64_t>((lanes & 0xff) * kOnes));
    return simde_mm_or_si128(
        a, simde_mm_cmpeq_epi8(simde_mm_and_si128(spread, bits), bits));
  }
  static BIJOU_INLINE uint64_t Equal(Type a, Type b) {
    return static_cast<uint32_t>(
        simde_mm_movemask_epi8(simde_mm_cmpeq_epi8(a, b)));
  }
  static BIJOU_INLINE uint8_t Least(Type a) { return LeastByte(a); }
};

#else

struct Register {
  using Type = uint64_t;
  static constexpr Type kOnes = 0x0101010101010101;
  static constexpr Type kHigh = kOnes * 0x80;

  // Widens the high bit of each byte to the whole byte.
  static BIJOU_INLINE Type Widen(Type a) { return ((a & kHigh) >> 7) * 0xff; }
  static BIJOU_INLINE Type Fill(int8_t x) {
    return kOnes * static_cast<uint8_t>(x);
  }
  static BIJOU_INLINE Type Load(const uint8_t* bytes) {
    return internal::Load<uint64_t>(bytes);
  }
  static BIJOU_INLINE Type Add(Type a, Type b) { return a + b; }
  static BIJOU_INLINE Type Min(Type a, Type b) {
    const Type low_at_least = (a | kHigh) - (b & ~kHigh);
    const Type at_least = (a & ~b) | (~(a ^ b) & low_at_least);
    return a ^ ((a ^ b) & Widen(at_least));
  }
  static BIJOU_INLINE Type Saturate(Type a, uint64_t lanes) {
    return a | Widen((((lanes & 0xff) * kOnes) & 0x8040201008040201) + ~kHigh);
  }
  static BIJOU_INLINE uint64_t Equal(Type a, Type b) {
    const Type differs = (((a ^ b) & ~kHigh) + ~kHigh) | (a ^ b);
    return ((~differs & kHigh) * 0x0002040810204081) >> 56;
  }
  static BIJOU_INLINE uint8_t Least(Type a) {
    for (int bits = 32; bits >= 8; bits /= 2) a = Min(a, a >> bits);
    return static_cast<uint8_t>(a);
  }
};

#endif

class Bytes64 {
 public:
  BIJOU_INLINE explicit Bytes64(uint8_t value = 0) {
    for (auto& part : parts_) part = Register::Fill(static_cast<int8_t>(value));
  }

  // Adds 64 bytes from memory. No sum may pass 255.
  BIJOU_INLINE void Add(const uint8_t* bytes) {
    for (size_t i = 0; i < kParts; ++i) {
      parts_[i] = Register::Add(parts_[i], Register::Load(bytes + i * kLanes));
    }
  }

  BIJOU_INLINE void KeepLesser(const Bytes64& other) {
    for (size_t i = 0; i < kParts; ++i) {
      parts_[i] = Register::Min(parts_[i], other.parts_[i]);
    }
  }

  // Sets the lanes whose bit is set to 255.
  BIJOU_INLINE void Saturate(uint64_t lanes) {
    for (size_t i = 0; i < kParts; ++i) {
      parts_[i] = Register::Saturate(parts_[i], lanes >> (i * kLanes));
    }
  }

  BIJOU_INLINE uint64_t EqualLanes(const Bytes64& other) const {
    uint64_t lanes = 0;
    for (size_t i = 0; i < kParts; ++i) {
      lanes |= Register::Equal(parts_[i], other.parts_[i]) << (i * kLanes);
    }
    return lanes;
  }

  BIJOU_INLINE uint8_t Least() const {
    Register::Type least = parts_[0];
    for (size_t i = 1; i < kParts; ++i) least = Register::Min(least, parts_[i]);
    return Register::Least(least);
  }

 private:
  static constexpr size_t kLanes = sizeof(Register::Type);
  static constexpr size_t kParts = 64 / kLanes;

  Register::Type parts_[kParts];
};

}  // namespace
}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SIMD_BYTES64_H_
