// Reads the fields of a FlatBuffers row, for generated accessors. Each function
// takes NULL for a field that is absent, and then gives NULL, 0 or the
// fallback.

#ifndef BIJOU_C99_ROWS_H_
#define BIJOU_C99_ROWS_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/arithmetic.h"

// The address of a field of a table row, or NULL.
BIJOU_C_FUNCTION const uint8_t* bijou_field_of(const void* table,
                                               uint16_t vtable_offset) {
  const uint8_t* bytes = (const uint8_t*)table;
  const uint8_t* vtable = bytes - (int32_t)bijou_load32(bytes);
  const uint32_t at = vtable_offset < bijou_load16(vtable)
                          ? bijou_load16(vtable + vtable_offset)
                          : 0;
  return at == 0 ? NULL : bytes + at;
}

// The table, vector or string that a field refers to.
BIJOU_C_FUNCTION const uint8_t* bijou_target_of(const uint8_t* field) {
  return field == NULL ? NULL : field + bijou_load32(field);
}

// Of a vector or a string.
BIJOU_C_FUNCTION size_t bijou_length_of(const uint8_t* field) {
  return field == NULL ? 0 : (size_t)bijou_load32(bijou_target_of(field));
}

// NULL past the last element.
BIJOU_C_FUNCTION const uint8_t* bijou_element_of(const uint8_t* field, size_t i,
                                                 size_t size) {
  return i < bijou_length_of(field) ? bijou_target_of(field) + 4 + i * size
                                    : NULL;
}

// Sets `size` unless that is NULL.
BIJOU_C_FUNCTION const char* bijou_string_of(const uint8_t* field,
                                             size_t* size) {
  if (size != NULL) *size = bijou_length_of(field);
  return field == NULL ? NULL : (const char*)bijou_target_of(field) + 4;
}

// The bits of a scalar of each size.
BIJOU_C_FUNCTION uint32_t bijou_bits8_of(const uint8_t* field,
                                         uint32_t fallback) {
  return field == NULL ? fallback : *field;
}
BIJOU_C_FUNCTION uint32_t bijou_bits16_of(const uint8_t* field,
                                          uint32_t fallback) {
  return field == NULL ? fallback : bijou_load16(field);
}
BIJOU_C_FUNCTION uint32_t bijou_bits32_of(const uint8_t* field,
                                          uint32_t fallback) {
  return field == NULL ? fallback : bijou_load32(field);
}
BIJOU_C_FUNCTION uint64_t bijou_bits64_of(const uint8_t* field,
                                          uint64_t fallback) {
  return field == NULL ? fallback : bijou_load64(field);
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_ROWS_H_
