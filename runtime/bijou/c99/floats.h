// Floating-point fields from their bits. A generated header includes this only
// if its rows have any.

#ifndef BIJOU_C99_FLOATS_H_
#define BIJOU_C99_FLOATS_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <float.h>
#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/types.h"

// C++ allows no union for this, and a freestanding C has no memcpy.
BIJOU_C_FUNCTION void bijou_copy_bytes(const void* from, void* to,
                                       size_t size) {
  for (size_t i = 0; i < size; ++i) {
    ((uint8_t*)to)[i] = ((const uint8_t*)from)[i];
  }
}

BIJOU_C_FUNCTION float bijou_float_from(uint32_t bits) {
  float value = 0;
  bijou_copy_bytes(&bits, &value, sizeof value);
  return value;
}

BIJOU_C_FUNCTION double bijou_double_from(uint64_t bits) {
#if DBL_MANT_DIG > FLT_MANT_DIG
  double value = 0;
  bijou_copy_bytes(&bits, &value, sizeof value);
  return value;
#else
  // On an AVR a double is a float. What is too large for one becomes infinite,
  // what is too small becomes 0, and the rest is rounded.
  const uint32_t sign = (uint32_t)(bits >> 63) << 31;
  const uint64_t size = bits << 1 >> 1;
  const uint64_t bias = (uint64_t)(1023 - 127) << 52;
  const uint32_t infinity = 0x7f800000;
  if (size > 0x7ff0000000000000) return bijou_float_from(infinity | 0x400000);
  if (size >> 52 <= bias >> 52) return bijou_float_from(sign);
  const uint64_t rounded = (size - bias + 0x10000000) >> 29;
  return bijou_float_from(sign |
                          (rounded < infinity ? (uint32_t)rounded : infinity));
#endif
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_FLOATS_H_
