// Loads and products, as in internal/load.h and internal/arithmetic.h.

#ifndef BIJOU_C99_ARITHMETIC_H_
#define BIJOU_C99_ARITHMETIC_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/types.h"

// These take any alignment, and give the same on either byte order.
BIJOU_C_FUNCTION uint32_t bijou_load16(const uint8_t* bytes) {
  return (uint32_t)bytes[1] << 8 | bytes[0];
}

BIJOU_C_FUNCTION uint32_t bijou_load32(const uint8_t* bytes) {
  return (uint32_t)bytes[3] << 24 | (uint32_t)bytes[2] << 16 |
         (uint32_t)bytes[1] << 8 | bytes[0];
}

BIJOU_C_FUNCTION uint64_t bijou_load64(const uint8_t* bytes) {
  uint64_t word = 0;
  for (size_t i = 8; i != 0; --i) word = word << 8 | bytes[i - 1];
  return word;
}

// Maps `x`, read as a fraction of 2^32, to [0, range).
BIJOU_C_FUNCTION uint32_t bijou_scale32(uint32_t x, uint32_t range) {
  return (uint32_t)((uint64_t)x * range >> 32);
}

// The same for a range below 2^16. A small core would have to call its
// compiler's library for the 64-bit product.
BIJOU_C_FUNCTION uint32_t bijou_scale16(uint32_t x, uint32_t range) {
  return ((x >> 16) * range + ((x & 0xffff) * range >> 16)) >> 16;
}

// Maps `x`, read as a fraction of 2^64, to [0, range).
BIJOU_C_FUNCTION uint32_t bijou_scale64(uint64_t x, uint32_t range) {
  return (uint32_t)(((x >> 32) * range + bijou_scale32((uint32_t)x, range)) >>
                    32);
}

BIJOU_C_CALLED_FUNCTION uint64_t bijou_product_of_halves(uint64_t word) {
  return (word >> 32) * (uint32_t)word;
}

// The XOR of the halves of the 128-bit product.
BIJOU_C_FUNCTION uint64_t bijou_fold_product(uint64_t x, uint64_t y) {
  const uint64_t low = (uint64_t)(uint32_t)x * (uint32_t)y;
  const uint64_t across = (x >> 32) * (uint32_t)y + (low >> 32);
  const uint64_t middle = (y >> 32) * (uint32_t)x + (uint32_t)across;
  return (middle << 32 | (uint32_t)low) ^
         ((x >> 32) * (y >> 32) + (across >> 32) + (middle >> 32));
}

BIJOU_C_CALLED_FUNCTION uint64_t bijou_mix(uint64_t x) {
  x = (x ^ x >> 33) * 0xff51afd7ed558ccd;
  return (x ^ x >> 31) * 0xc4ceb9fe1a85ec53;
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_ARITHMETIC_H_
