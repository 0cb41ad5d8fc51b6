// The row of a key in a table that has no perfect hash. internal/ribbon.h
// explains the structure.

#ifndef BIJOU_C99_RIBBON_H_
#define BIJOU_C99_RIBBON_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/key_hash.h"
#include "bijou/c99/view.h"

// `ribbon` is the position of a Ribbon that is not wide.
BIJOU_C_FUNCTION uint32_t bijou_ribbon_value(const bijou_view* view,
                                             uint32_t ribbon, uint64_t hash) {
  static const uint8_t bumped_starts[] = {0, 17, 38, 128};
  const uint32_t thresholds =
      bijou_get_child(view, ribbon, BIJOU_RIBBON_THRESHOLDS) + 4;
  uint32_t layer = bijou_get_child(view, ribbon, BIJOU_RIBBON_LAYERS);
  uint32_t row = 0;
  for (uint32_t left = bijou_get8(view, layer); left != 0; layer += 12) {
    const uint32_t start = bijou_scale64(hash, bijou_get32(view, layer + 4));
    const uint32_t bucket = bijou_get32(view, layer + 12) + start / 128;
    if (start % 128 >=
        bumped_starts[bijou_get32(view, thresholds + bucket / 4) >>
                          bucket % 4 * 2 &
                      3]) {
      row = (bijou_get32(view, layer + 8) + (start >> 16)) * 64 + start;
      break;
    }
    if (--left != 0) hash = bijou_mix(hash ^ 0x8ebc6af09c88c6e3);
  }
  const uint64_t product = (hash ^ hash >> 29) * 0xd6e8feb86659fd93;
  const uint64_t coefficients = (product ^ product >> 32) | 1;
  const uint32_t bits =
      (uint8_t)bijou_get_scalar(view, ribbon, BIJOU_RIBBON_VALUE_BITS);
  const uint32_t block = bijou_get_child(view, ribbon, BIJOU_RIBBON_SOLUTION) +
                         4 + row / 64 * bits * 8;
  uint32_t value = 0;
  for (uint32_t bit = bits; bit-- != 0;) {
    uint64_t sum =
        coefficients &
        (bijou_get64(view, block + bit * 8) >> row % 64 |
         bijou_get64(view, block + (bits + bit) * 8) << 1 << (63 - row % 64));
    for (value <<= 1; sum != 0; sum &= sum - 1) value ^= 1;
  }
  return value;
}

// BIJOU_NO_SLOT if the fingerprint rejects the key.
BIJOU_C_FUNCTION uint32_t bijou_view_retrieve(const bijou_view* view,
                                              uint64_t hash) {
  const uint32_t row_bits =
      bijou_get_scalar(view, view->index, BIJOU_RETRIEVAL_ROW_BITS) % 32;
  const uint32_t bits = (uint8_t)bijou_get_scalar(
      view, view->index, BIJOU_RETRIEVAL_FINGERPRINT_BITS);
  const uint32_t value = bijou_ribbon_value(
      view, bijou_get_child(view, view->index, BIJOU_RETRIEVAL_ROWS), hash);
  if (bits != 0 && value >> row_bits != bijou_fingerprint(hash, bits)) {
    return BIJOU_NO_SLOT;
  }
  return value & (((uint32_t)1 << row_bits) - 1);
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_RIBBON_H_
