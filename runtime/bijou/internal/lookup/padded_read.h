// Reads up to 16 bytes of a key and pads them with zeros, without touching a
// byte outside the key.

#ifndef BIJOU_INTERNAL_LOOKUP_PADDED_READ_H_
#define BIJOU_INTERNAL_LOOKUP_PADDED_READ_H_

#include <cstddef>
#include <cstdint>

#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lookup/vectors.h"
#include "bijou/internal/lookup/word_pair.h"

namespace bijou::internal {

inline constexpr size_t kPaddedSize = 16;

// Takes 0 to 16 bytes, in the least code.
BIJOU_INLINE WordPair ReadPaddedByBytes(const char* text, size_t size) {
  const auto word = [text](size_t first, size_t end) BIJOU_INLINE_LAMBDA {
    uint64_t bits = 0;
    while (end > first) bits = bits << 8 | static_cast<uint8_t>(text[--end]);
    return bits;
  };
  return {word(0, size < 8 ? size : 8), word(8, size)};
}

// From byte 16 - n on, this is a mask of n bytes. Its second half also stands
// in for a key that is too short for a load.
alignas(32) inline constexpr uint8_t kOnesThenZeros[32] = {
    255, 255, 255, 255, 255, 255, 255, 255,
    255, 255, 255, 255, 255, 255, 255, 255};

// `text` if `size` is at least `least`. Otherwise an address with 8 zeros on
// either side.
BIJOU_INLINE const char* TextOrZeros(const char* text, size_t size,
                                     size_t least) {
  const char* zeros = reinterpret_cast<const char*>(kOnesThenZeros) + 24;
#if defined(BIJOU_HAS_BUILTINS) && defined(__x86_64__)
  // A compiler would branch, to save loading the zeros.
  if (!__builtin_constant_p(size)) {
    __asm__("cmp {%2, %1|%1, %2}\n\tcmovae {%3, %0|%0, %3}"
            : "+r"(zeros)
            : "r"(size), "er"(least), "r"(text)
            : "cc");
    return zeros;
  }
#elif defined(BIJOU_HAS_BUILTINS)
  if (!__builtin_constant_p(size)) __asm__("" : "+r"(zeros));
#endif
  return size >= least ? text : zeros;
}

// Takes 1 to 16 bytes. It makes the loads that suit each class of sizes, which
// may overlap, and joins them all.
BIJOU_INLINE WordPair ReadPaddedByLoads(const char* text, size_t size) {
  const size_t front = size < 8 ? size : 8;
  const auto byte = [text](size_t at) BIJOU_INLINE_LAMBDA {
    return uint64_t{static_cast<uint8_t>(text[at])} << 8 * at;
  };
  const char* four = TextOrZeros(text, size, 4);
  const char* nine = TextOrZeros(text, size, 9);
  return {
      byte(0) | byte(front / 2) | byte(front - 1) | Load<uint32_t>(four) |
          uint64_t{Load<uint32_t>(four + front - 4)} << (8 * front - 32) % 64,
      Load<uint64_t>(nine + size - 8) >> (0 - 8 * size) % 64};
}

#if defined(BIJOU_HAS_SHUFFLES)

// For each size, where ReadPaddedByShuffles finds each byte of the key among
// those that it loaded for a long key and for a short one. A negative place
// gives a zero.
struct PaddingShuffles {
  constexpr PaddingShuffles() {
    for (int size = 1; size <= 16; ++size) {
      for (int at = 0; at < 16; ++at) {
        const int place = at >= size ? -1
                          : size > 8 ? (at < 8 ? at : at + 16 - size)
                          : size > 3 ? (at < 4 ? at : at + 8 - size)
                                     : 8 + at;
        places[size - 1][0][at] = static_cast<int8_t>(size > 8 ? place : -1);
        places[size - 1][1][at] = static_cast<int8_t>(size > 8 ? -1 : place);
      }
    }
  }

  alignas(32) int8_t places[16][2][16] = {};
};
inline constexpr PaddingShuffles kPaddingShuffles;

// The same loads, which shuffles then put in their places.
BIJOU_INLINE WordPair ReadPaddedByShuffles(const char* text, size_t size) {
  const char* nine = TextOrZeros(text, size, 9);
  const char* four = TextOrZeros(text, size, 4);
  const simde__m128i long_key =
      simde_mm_set_epi64x(Load<int64_t>(nine + size - 8), Load<int64_t>(nine));
  simde__m128i short_key = simde_mm_cvtsi32_si128(Load<int32_t>(four));
  short_key =
      simde_mm_insert_epi32(short_key, Load<int32_t>(four + size - 4), 1);
  short_key = simde_mm_insert_epi8(short_key, text[0], 8);
  short_key = simde_mm_insert_epi8(short_key, text[size / 2], 9);
  short_key = simde_mm_insert_epi8(short_key, text[size - 1], 10);
  const auto& places = kPaddingShuffles.places[size - 1];
  return WordPair(simde_mm_or_si128(
      simde_mm_shuffle_epi8(long_key, simde_mm_loadu_si128(places[0])),
      simde_mm_shuffle_epi8(short_key, simde_mm_loadu_si128(places[1]))));
}

#endif  // defined(BIJOU_HAS_SHUFFLES)

// Takes 1 to 16 bytes.
BIJOU_INLINE WordPair ReadPadded(const char* text, size_t size) {
#if defined(BIJOU_HAS_MASKED_LOADS)
  // A masked load does not touch the bytes that it leaves out. SIMDe cannot
  // stand in for it, as its portable form reads them all.
  return WordPair(_mm_maskz_loadu_epi8(
      static_cast<__mmask16>(_bzhi_u32(~0U, static_cast<uint32_t>(size))),
      text));
#elif defined(BIJOU_HAS_SHUFFLES)
  return ReadPaddedByShuffles(text, size);
#else
  return kFavorSpeed ? ReadPaddedByLoads(text, size)
                     : ReadPaddedByBytes(text, size);
#endif
}

#if defined(BIJOU_HAS_MASKED_LOADS)
// 0 if the first `size` bytes, at most kWindow, are equal.
template <size_t kWindow>
BIJOU_INLINE uint64_t MaskedDifference(const char* key, const char* stored,
                                       size_t size) {
  if constexpr (kWindow == 16) {
    const auto mask =
        static_cast<__mmask16>(_bzhi_u32(~0U, static_cast<uint32_t>(size)));
    return _mm_mask_cmpneq_epi8_mask(mask, _mm_maskz_loadu_epi8(mask, key),
                                     _mm_loadu_epi8(stored));
  } else if constexpr (kWindow == 32) {
    const __mmask32 mask = _bzhi_u32(~0U, static_cast<uint32_t>(size));
    return _mm256_mask_cmpneq_epi8_mask(
        mask, _mm256_maskz_loadu_epi8(mask, key), _mm256_loadu_epi8(stored));
  } else {
    const __mmask64 mask = _bzhi_u64(~uint64_t{0}, size);
    return _mm512_mask_cmpneq_epi8_mask(
        mask, _mm512_maskz_loadu_epi8(mask, key), _mm512_loadu_epi8(stored));
  }
}
#endif

// All ones in the first `size` bytes, which are at most 16.
BIJOU_INLINE WordPair MaskOfBytes(size_t size) {
  return WordPair::Load(kOnesThenZeros + kPaddedSize - size);
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_PADDED_READ_H_
