// The hashes of keys, whose formulas are in docs/format.md. Where `fold` is not
// 0, the letters A to Z count as a to z.

#ifndef BIJOU_C99_KEY_HASH_H_
#define BIJOU_C99_KEY_HASH_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/arithmetic.h"
#include "bijou/c99/xxh3.h"
#include "bijou/c99/xxh32.h"

BIJOU_C_FUNCTION uint64_t bijou_hash_square32(uint32_t key, uint32_t seed) {
  const uint32_t low = key * seed;
  return (uint64_t)(low * (2 * key + 1)) << 32 | low;
}

BIJOU_C_FUNCTION uint64_t bijou_hash_square64(uint64_t key, uint64_t seed) {
  return key * seed * (2 * key + 1);
}

BIJOU_C_FUNCTION uint8_t bijou_folded(char letter, int fold) {
  return (uint8_t)(fold && letter >= 'A' && letter <= 'Z' ? letter + 'a' - 'A'
                                                          : letter);
}

// Whether the first `size` bytes of the two are the same.
BIJOU_C_FUNCTION int bijou_same_text(const char* text, const uint8_t* stored,
                                     size_t size, int fold) {
  for (size_t i = 0; i < size; ++i) {
    if (bijou_folded(text[i], fold) != bijou_folded((char)stored[i], fold)) {
      return 0;
    }
  }
  return 1;
}

// The eight bytes from `from` on, with zeros for those from `end` on.
BIJOU_C_FUNCTION uint64_t bijou_text_word(const char* text, size_t from,
                                          size_t end, int fold) {
  uint64_t word = 0;
  for (size_t at = from + 8; at-- != from;) {
    word = word << 8 | (at < end ? bijou_folded(text[at], fold) : 0);
  }
  return word;
}

// Word `i` of the four that stand for a text of at most 32 bytes.
BIJOU_C_FUNCTION uint64_t bijou_block_word(const char* text, size_t size,
                                           size_t i, int fold) {
  if (size < 8) {
    const uint64_t word = bijou_text_word(text, 0, size, fold);
    return size < 4 ? word
                    : (uint32_t)word |
                          bijou_text_word(text, size - 4, size, fold) << 32;
  }
  const size_t half = size < 16 ? size : 16;
  return bijou_text_word(
      text, (i < 2 ? 0 : size - half) + (i % 2 == 0 ? 0 : half - 8), size,
      fold);
}

#define BIJOU_FIRST_TEXT_SALT 0xea09e667f3bcc908
#define BIJOU_SECOND_TEXT_SALT 0xbb67ae8584caa73b

BIJOU_C_FUNCTION uint64_t bijou_hash_text16(const char* text, size_t size,
                                            uint64_t seed, int fold) {
  uint64_t hash = 0;
  for (size_t at = 0; at < size; at += 16) {
    for (size_t half = 0; half < 16; half += 8) {
      hash += bijou_product_of_halves(
          bijou_text_word(text, at + half, size, fold) ^
          (half == 0 ? BIJOU_FIRST_TEXT_SALT : BIJOU_SECOND_TEXT_SALT));
    }
    hash = bijou_fold_product(hash, seed ^ size);
  }
  return hash;
}

// Text32 or Text64, as `window` says. With 0 it is Text16.
BIJOU_C_FUNCTION uint64_t bijou_hash_window(const char* text, size_t size,
                                            uint64_t seed, int fold,
                                            size_t window) {
  static const uint64_t salts[] = {
      BIJOU_FIRST_TEXT_SALT, BIJOU_SECOND_TEXT_SALT, 0xbc6ef372fe94f82b,
      0xa54ff53adf1d36f1,    0xd10e527fade682d1,     0x9b05688cab3e6c1f,
      0x9f83d9abfb41bd6b,    0xdbe0cd19937e2179};
  if (size < 8 || size > window) {
    return bijou_hash_text16(text, size, seed, fold);
  }
  const size_t block = size < 32 ? size : 32;
  uint64_t sum = 0;
  for (size_t i = 0; i < window / 8; ++i) {
    sum += bijou_product_of_halves(
        bijou_block_word(text + (i < 4 ? 0 : size - block), block, i % 4,
                         fold) ^
        salts[i]);
  }
  return bijou_fold_product(sum, seed ^ size);
}

BIJOU_C_FUNCTION uint64_t bijou_hash_xxh3(const char* text, size_t size,
                                          uint64_t seed, int fold) {
  const size_t block = size < 32 ? size : 32;
  size_t at = 0;
  do {
    uint8_t words[32];
    for (size_t i = 0; i < 4; ++i) {
      bijou_store64(
          bijou_block_word(text + (size - at < block ? size - block : at),
                           block, i, fold),
          words + 8 * i);
    }
    seed = bijou_xxh3_avalanche(
        sizeof words * (uint64_t)BIJOU_XXH_PRIME64 +
        bijou_xxh3_mix(words, bijou_xxh3_secret(), &seed) +
        bijou_xxh3_mix(words + 16, bijou_xxh3_secret() + 16, &seed));
    at += 32;
  } while (at < size);
  return seed + size * (uint64_t)0x9e3779b97f4a7c15;
}

BIJOU_C_FUNCTION uint32_t bijou_xxh32(const char* text, size_t size,
                                      uint32_t seed, int fold) {
  bijou_xxh32_state state;
  bijou_xxh32_start(&state, seed, (uint32_t)size);
  for (size_t at = 0; at < size; ++at) {
    bijou_xxh32_add(&state, bijou_folded(text[at], fold),
                    (uint32_t)(size - at));
  }
  return bijou_xxh32_finish(&state);
}

BIJOU_C_FUNCTION uint64_t bijou_hash_xxh32(const char* text, size_t size,
                                           uint32_t seed, int fold) {
  for (; fold && size > 64; text += 64, size -= 64) {
    seed = bijou_xxh32(text, 64, seed, fold);
  }
  seed = bijou_xxh32(text, size, seed, fold);
  return (uint64_t)seed << 32 | (uint32_t)(seed * BIJOU_XXH32_PRIME1);
}

// The integer that a tuple of integers is hashed as. Any other text gives some
// number too, so the caller must still compare the keys.
BIJOU_C_FUNCTION uint64_t bijou_pack_tuple(const char* text, size_t size,
                                           uint32_t widths) {
  uint64_t packed = 0;
  for (size_t at = 0; widths != 0 && at < size; ++at, widths >>= 8) {
    const int is_negative = text[at] == '-';
    uint64_t number = 0;
    for (at += (size_t)is_negative; at < size && text[at] != '\t'; ++at) {
      number = number * 10 + (uint8_t)text[at] % 16U;
    }
    const uint64_t bias = (uint64_t)(widths >> 7 & 1) << widths % 64 >> 1;
    packed =
        packed << widths % 64 | (is_negative ? bias - number : bias + number);
  }
  return packed;
}

// `bits` is 1 to 32.
BIJOU_C_FUNCTION uint32_t bijou_fingerprint(uint64_t hash, uint32_t bits) {
  return (uint32_t)(hash * 0xc2b2ae3d27d4eb4f >> 32) >> (32 - bits) % 32;
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_KEY_HASH_H_
