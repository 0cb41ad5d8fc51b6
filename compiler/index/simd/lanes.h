// A vector of 32-bit numbers, as many as the instruction set has in a register.
// Each is called a lane, and an operator works on all of them at once. Most
// kernels put a different seed into each lane, and so try that many at a time.
//
// Arithmetic uses the compiler's vector operators, so the runtime's own hash
// functions take these lanes as they are. The rest is SIMDe, with a few lines
// for each width. The scalar build has one lane. kernels.h says why everything
// here is in an unnamed namespace.

#ifndef BIJOU_COMPILER_INDEX_SIMD_LANES_H_
#define BIJOU_COMPILER_INDEX_SIMD_LANES_H_

#include <cstdint>
#include <cstring>

#include "bijou/internal/compiler.h"
#include "bijou/internal/partitions.h"
#include "simde/x86/avx2.h"
#if defined(SIMDE_X86_AVX512BW_NATIVE)
#include "simde/x86/avx512.h"
#endif

namespace bijou::compiler {
namespace {  // NOLINT(google-build-namespaces)

// NOLINTBEGIN(google-readability-casting): only these casts convert vectors.
#if defined(SIMDE_X86_AVX512BW_NATIVE)

inline constexpr uint32_t kLanes = 16;
using Lanes = uint32_t __attribute__((vector_size(64)));

// Bit i is set if lane i of `a` equals that of `b`.
BIJOU_INLINE uint32_t EqualLanes(Lanes a, Lanes b) {
  return simde_mm512_cmpeq_epi32_mask((simde__m512i)a, (simde__m512i)b);
}
BIJOU_INLINE Lanes Gather(const uint32_t* words, Lanes at) {
  return (Lanes)_mm512_i32gather_epi32((__m512i)at, words,
                                       4);  // SIMDe lacks it.
}
// Each count is taken modulo 32.
BIJOU_INLINE Lanes RotateRight(Lanes x, Lanes count) {
  return (Lanes)simde_mm512_rorv_epi32((simde__m512i)x, (simde__m512i)count);
}
BIJOU_INLINE Lanes BitAt(Lanes place) {
  return (Lanes)simde_mm512_rolv_epi32(simde_mm512_set1_epi32(1),
                                       (simde__m512i)place);
}
// See ScaleHighHalf.
BIJOU_INLINE Lanes MultiplyHighHalf(Lanes x, uint32_t range) {
  return (Lanes)_mm512_mulhi_epu16((__m512i)x,
                                   (__m512i)(Lanes() + (range << 16)));
}

#else
#if defined(SIMDE_X86_AVX2_NATIVE)

inline constexpr uint32_t kLanes = 8;
using Lanes = uint32_t __attribute__((vector_size(32)));

BIJOU_INLINE uint32_t EqualLanes(Lanes a, Lanes b) {
  return static_cast<uint32_t>(simde_mm256_movemask_ps((simde__m256)(a == b)));
}
BIJOU_INLINE Lanes Gather(const uint32_t* words, Lanes at) {
  return (Lanes)simde_mm256_i32gather_epi32(
      reinterpret_cast<const int32_t*>(words), (simde__m256i)at, 4);
}
BIJOU_INLINE Lanes MultiplyHighHalf(Lanes x, uint32_t range) {
  return (Lanes)simde_mm256_mulhi_epu16(
      (simde__m256i)x, (simde__m256i)(Lanes() + (range << 16)));
}

#elif defined(SIMDE_ARM_NEON_A64V8_NATIVE)

inline constexpr uint32_t kLanes = 4;
using Lanes = uint32_t __attribute__((vector_size(16)));

BIJOU_INLINE uint32_t EqualLanes(Lanes a, Lanes b) {
  return static_cast<uint32_t>(simde_mm_movemask_ps((simde__m128)(a == b)));
}
BIJOU_INLINE Lanes Gather(const uint32_t* words, Lanes at) {
  return Lanes{words[at[0]], words[at[1]], words[at[2]], words[at[3]]};
}

#else

inline constexpr uint32_t kLanes = 1;
using Lanes = uint32_t;

BIJOU_INLINE uint32_t EqualLanes(Lanes a, Lanes b) { return a == b; }
BIJOU_INLINE Lanes Gather(const uint32_t* words, Lanes at) { return words[at]; }

#endif

BIJOU_INLINE Lanes RotateRight(Lanes x, Lanes count) {
  return x >> (count & 31) | x << (-count & 31);
}
BIJOU_INLINE Lanes BitAt(Lanes place) { return (Lanes() + 1) << (place & 31); }

#if !defined(SIMDE_X86_AVX2_NATIVE)
BIJOU_INLINE Lanes MultiplyHighHalf(Lanes x, uint32_t range) {
  return (x >> 16) * range & 0xffff0000;
}
#endif

#endif
// NOLINTEND(google-readability-casting)

// A mask with a bit for each lane, as EqualLanes gives.
inline constexpr uint32_t kAllLanes = (1U << kLanes) - 1;

// The same number in every lane.
BIJOU_INLINE Lanes Broadcast(uint32_t x) { return Lanes() + x; }

// Bit i is set if lane i is 0.
BIJOU_INLINE uint32_t ZeroLanes(Lanes x) { return EqualLanes(x, Lanes()); }

// In the high half of each lane, (x >> 16) * range >> 16; zeros in the low one.
BIJOU_INLINE Lanes ScaleHighHalf(Lanes x, uint32_t range) {
  BIJOU_ASSERT(range <= UINT16_MAX);
  return MultiplyHighHalf(x, range);
}

// SeededKey::Below for a seed in each lane, with one cheaper multiplication.
BIJOU_INLINE Lanes BelowInLanes(internal::SeededKey key, uint32_t range,
                                Lanes seeds) {
  return ScaleHighHalf(key.Hash(seeds), range) >> 16;
}

// A SeededKey in each lane.
struct KeyLanes {
  template <typename Seed>
  BIJOU_INLINE Lanes Hash(Seed seed) const {
    return BIJOU_SEEDED_HASH(words, factors, seed);
  }

  Lanes words;
  Lanes factors;
};

BIJOU_INLINE Lanes LoadLanes(const uint32_t* words) {
  Lanes lanes;
  std::memcpy(&lanes, words, sizeof(lanes));
  return lanes;
}

BIJOU_INLINE void StoreLanes(Lanes lanes, uint32_t* words) {
  std::memcpy(words, &lanes, sizeof(lanes));
}

template <typename Words>
BIJOU_INLINE void StoreLowBytes(Words lanes, uint8_t* bytes) {
  if constexpr (kLanes == 1) {
    *bytes = static_cast<uint8_t>(lanes);
  } else {
    using Bytes = uint8_t __attribute__((vector_size(kLanes)));
    const auto narrow = __builtin_convertvector(lanes, Bytes);
    std::memcpy(bytes, &narrow, sizeof(narrow));
  }
}

// `first`, and the numbers after it.
BIJOU_INLINE Lanes Count(uint32_t first) {
  constexpr uint32_t kSteps[] = {0, 1, 2,  3,  4,  5,  6,  7,
                                 8, 9, 10, 11, 12, 13, 14, 15};
  return LoadLanes(kSteps) + first;
}

}  // namespace
}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SIMD_LANES_H_
