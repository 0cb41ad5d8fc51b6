// The view of a field update, and the reads through it.
//
// The C++ runtime proves once that an asset's structure is sound, and then
// trusts it. That takes a verifier for every part, and kilobytes of flash. Here
// each read is tested against the end of the asset instead, and gives 0 beyond
// it. Forged bytes then give wrong answers at worst. Only what a program gets a
// pointer to, such as a row, has to be verified.

#ifndef BIJOU_C99_VIEW_H_
#define BIJOU_C99_VIEW_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/format.h"
#include "bijou/c99/types.h"

// A position counts from the start of the asset, and is 0 for what is absent.
typedef struct bijou_view {
  const uint8_t* data;
  uint32_t size;
  uint32_t scheme;  // The position of the KeyScheme.
  uint32_t index;
  uint32_t keys;  // Of the first entry; or of the fingerprints, without keys.
  uint32_t key_stride;
  uint32_t key_text;
  uint32_t
      values;  // Of the first row, the first text's position or the columns.
  uint32_t value_stride;  // For columns, the size of all of them.
  uint32_t texts;
  uint8_t index_type;
  uint8_t key_form;
} bijou_view;

// The number in the four bytes from `at` on.
BIJOU_C_FUNCTION uint32_t bijou_read_within(const uint8_t* data, uint32_t size,
                                            uint32_t at) {
  uint32_t value = 0;
  for (uint32_t byte = at + 4; byte-- != at;) {
    value = value << 8 | (byte < size ? data[byte] : 0);
  }
  return value;
}

// Integer `i` of those that have `width` bits each, and start at byte `at`.
BIJOU_C_FUNCTION uint32_t bijou_bits_within(const uint8_t* data, uint32_t size,
                                            uint32_t at, uint32_t i,
                                            uint32_t width) {
  // Eight at a time, so that nothing overflows 32 bits.
  const uint32_t bit = i % 8 * width;
  at += i / 8 * width + bit / 8;
  const uint32_t value = bijou_read_within(data, size, at) >> bit % 8 |
                         bijou_read_within(data, size, at + 4)
                             << 1 << (31 - bit % 8);
  return width < 32 ? value & (((uint32_t)1 << width) - 1) : value;
}

BIJOU_C_FUNCTION uint32_t bijou_get32(const bijou_view* view, uint32_t at) {
  return bijou_read_within(view->data, view->size, at);
}
BIJOU_C_FUNCTION uint32_t bijou_get16(const bijou_view* view, uint32_t at) {
  return bijou_get32(view, at) & 0xffff;
}
BIJOU_C_CALLED_FUNCTION uint8_t bijou_get8(const bijou_view* view,
                                           uint32_t at) {
  return (uint8_t)bijou_get32(view, at);
}
BIJOU_C_FUNCTION uint64_t bijou_get64(const bijou_view* view, uint32_t at) {
  return (uint64_t)bijou_get32(view, at + 4) << 32 | bijou_get32(view, at);
}

// Whether `count` elements of `size` bytes lie inside the asset, from `at` on.
BIJOU_C_FUNCTION int bijou_holds(const bijou_view* view, uint32_t at,
                                 uint32_t count, uint32_t size) {
  return (uint64_t)count * size + at <= view->size;
}

// The position of a table's field.
BIJOU_C_FUNCTION uint32_t bijou_get_field(const bijou_view* view,
                                          uint32_t table, unsigned field) {
  const uint32_t vtable = table - bijou_get32(view, table);
  if (table == 0 || field >= bijou_get16(view, vtable)) return 0;
  const uint32_t offset = bijou_get16(view, vtable + field);
  return offset == 0 ? 0 : table + offset;
}

// A field of 32 bits. For a narrower one, take the low bits of this.
BIJOU_C_FUNCTION uint32_t bijou_get_scalar(const bijou_view* view,
                                           uint32_t table, unsigned field) {
  const uint32_t at = bijou_get_field(view, table, field);
  return at == 0 ? 0 : bijou_get32(view, at);
}

// The position of the table or vector that a field refers to.
BIJOU_C_FUNCTION uint32_t bijou_get_child(const bijou_view* view,
                                          uint32_t table, unsigned field) {
  const uint32_t at = bijou_get_field(view, table, field);
  return at == 0 ? 0 : at + bijou_get32(view, at);
}

BIJOU_C_FUNCTION uint32_t bijou_get_root(const bijou_view* view) {
  return bijou_get32(view, 0);
}

BIJOU_C_FUNCTION uint32_t bijou_key_count(const bijou_view* view) {
  return bijou_get32(view, view->scheme + BIJOU_SCHEME_KEY_COUNT);
}

// The width of a PackedInts, and its integer `i`.
BIJOU_C_FUNCTION uint32_t bijou_packed_width(const bijou_view* view,
                                             uint32_t ints) {
  return (uint8_t)bijou_get_scalar(view, ints, BIJOU_PACKED_WIDTH);
}
BIJOU_C_FUNCTION uint32_t bijou_packed_at(const bijou_view* view, uint32_t ints,
                                          uint32_t i) {
  return bijou_bits_within(view->data, view->size,
                           bijou_get_child(view, ints, BIJOU_PACKED_BYTES) + 4,
                           i, bijou_packed_width(view, ints));
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_VIEW_H_
