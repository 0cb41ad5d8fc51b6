// Reads a table that was compiled with --layout compact, whose columns are in
// docs/format.md. As in view.h, each read is tested against their end.

#ifndef BIJOU_C99_COMPACT_H_
#define BIJOU_C99_COMPACT_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/lookup.h"
#include "bijou/c99/update.h"

// A row, or a value within one. Without `columns` it is absent, and all its
// fields are too.
typedef struct bijou_compact_row {
  const uint8_t* columns;
  uint32_t size;
  uint32_t first_column;
  uint32_t index;
} bijou_compact_row;

// A column's descriptor has its base, the position of its codes, and its form.
enum { BIJOU_COLUMN_SIZE = 12, BIJOU_COLUMN_CODES = 4, BIJOU_COLUMN_FORM = 8 };

BIJOU_C_FUNCTION uint32_t bijou_column_word(const bijou_compact_row* row,
                                            uint32_t column, uint32_t at) {
  return bijou_read_within(row->columns, row->size,
                           column * BIJOU_COLUMN_SIZE + at);
}

BIJOU_C_FUNCTION uint32_t bijou_column_code(const bijou_compact_row* row,
                                            uint32_t column, uint32_t i) {
  return bijou_bits_within(
      row->columns, row->size,
      bijou_column_word(row, column, BIJOU_COLUMN_CODES), i,
      bijou_column_word(row, column, BIJOU_COLUMN_FORM) % 64);
}

BIJOU_C_FUNCTION uint32_t bijou_column_value(const bijou_compact_row* row,
                                             uint32_t column, uint32_t i) {
  // The second turn is for the column's dictionary.
  for (int turn = 0; turn < 2; ++turn) {
    const uint32_t form = bijou_column_word(row, column, BIJOU_COLUMN_FORM);
    i = bijou_column_word(row, column, 0) + (form >> 8 & 0xff) * i +
        bijou_column_code(row, column, i);
    column = form >> 16;
    if (column == 0) break;
  }
  return i;
}

// The string of this number. Sets `size` unless that is NULL.
BIJOU_C_FUNCTION const char* bijou_column_text(const bijou_compact_row* row,
                                               uint32_t number, size_t* size) {
  const uint32_t start = bijou_column_value(row, 0, number);
  const uint32_t last = bijou_column_value(row, 0, number + 1) - 1;
  const int is_sound =
      start <= last && last < row->size && row->columns[last] == 0;
  if (size != NULL) *size = is_sound ? (size_t)(last - start) : 0;
  return is_sound ? (const char*)row->columns + start : "";
}

// What generated accessors call. `field` counts columns from the row's first.

BIJOU_C_FUNCTION int bijou_compact_has(const bijou_compact_row* row,
                                       uint32_t field) {
  const uint32_t column = row->first_column + field;
  const int is_nullable =
      (bijou_column_word(row, column, BIJOU_COLUMN_FORM) & 0x80) != 0;
  return row->columns != NULL &&
         (!is_nullable || bijou_column_code(row, column, row->index) != 0);
}

BIJOU_C_FUNCTION uint32_t bijou_compact_bits32(const bijou_compact_row* row,
                                               uint32_t field) {
  return bijou_column_value(row, row->first_column + field, row->index);
}

BIJOU_C_FUNCTION uint64_t bijou_compact_bits64(const bijou_compact_row* row,
                                               uint32_t field) {
  return (uint64_t)bijou_compact_bits32(row, field + 1) << 32 |
         bijou_compact_bits32(row, field);
}

BIJOU_C_FUNCTION const char* bijou_compact_string(const bijou_compact_row* row,
                                                  uint32_t field,
                                                  size_t* size) {
  if (bijou_compact_has(row, field)) {
    return bijou_column_text(row, bijou_compact_bits32(row, field), size);
  }
  if (size != NULL) *size = 0;
  return NULL;
}

BIJOU_C_FUNCTION bijou_compact_row bijou_compact_place(const uint8_t* columns,
                                                       uint32_t size,
                                                       uint32_t first_column,
                                                       uint32_t index,
                                                       int exists) {
  bijou_compact_row row;
  row.columns = exists ? columns : NULL;
  row.size = exists ? size : 0;
  row.first_column = first_column;
  row.index = index;
  return row;
}

// A struct or a table.
BIJOU_C_FUNCTION bijou_compact_row
bijou_compact_object(const bijou_compact_row* row, uint32_t field) {
  return bijou_compact_place(row->columns, row->size,
                             row->first_column + field + 1, row->index,
                             bijou_compact_bits32(row, field) != 0);
}

BIJOU_C_FUNCTION size_t bijou_compact_count(const bijou_compact_row* row,
                                            uint32_t field) {
  const uint32_t start = bijou_compact_bits32(row, field + 1);
  const uint32_t end =
      bijou_column_value(row, row->first_column + field + 1, row->index + 1);
  return start < end ? (size_t)(end - start) : 0;
}

// Absent past the last.
BIJOU_C_FUNCTION bijou_compact_row
bijou_compact_element(const bijou_compact_row* row, uint32_t field, size_t i) {
  return bijou_compact_place(row->columns, row->size,
                             row->first_column + field + 2,
                             bijou_compact_bits32(row, field + 1) + (uint32_t)i,
                             i < bijou_compact_count(row, field));
}

// What a view of such a table needs. Its `key_text` is the first column of the
// keys.

BIJOU_C_FUNCTION bijou_status bijou_check_compact(bijou_view* view,
                                                  const bijou_asset_type* type,
                                                  uint32_t row_type) {
  const uint32_t content = bijou_get_content(view);
  view->values = bijou_get_child(view, content, BIJOU_COMPACT_COLUMNS) + 4;
  view->value_stride = bijou_get32(view, view->values - 4);
  view->keys = bijou_get_child(view, content, BIJOU_COMPACT_FINGERPRINTS);
  view->key_text =
      bijou_get_scalar(view, content, BIJOU_COMPACT_KEY_COLUMN) & 0xffff;
  if (type->has_keys != (view->key_text != 0)) return BIJOU_WRONG_LAYOUT;
  if (row_type != bijou_get_scalar(view, content, BIJOU_COMPACT_ROW_TYPE)) {
    return BIJOU_WRONG_ROW_TYPE;
  }
  return bijou_holds(view, view->values, view->value_stride, 1) ? BIJOU_OK
                                                                : BIJOU_CORRUPT;
}

BIJOU_C_FUNCTION bijou_compact_row bijou_view_columns(const bijou_view* view,
                                                      uint32_t first_column,
                                                      uint32_t slot) {
  const int exists = slot < bijou_key_count(view);
  return bijou_compact_place(exists ? view->data + view->values : NULL,
                             view->value_stride, first_column, slot, exists);
}

BIJOU_C_FUNCTION int bijou_view_has_compact_number(const bijou_view* view,
                                                   uint32_t slot,
                                                   uint64_t key) {
  const bijou_compact_row keys = bijou_view_columns(view, view->key_text, slot);
  return key == bijou_compact_bits64(&keys, 0);
}

// Whether the string of this number is `text`. A plain key's number is its
// slot.
BIJOU_C_FUNCTION int bijou_view_has_compact_text(const bijou_view* view,
                                                 uint32_t number,
                                                 const char* text,
                                                 size_t size) {
  const bijou_compact_row any = bijou_view_columns(view, 0, 0);
  size_t stored_size = 0;
  const char* stored = bijou_column_text(&any, number, &stored_size);
  return size == stored_size && bijou_same_text(text, (const uint8_t*)stored,
                                                size, bijou_view_folds(view));
}

// Whether the text is `number` in decimal, as a tuple spells it.
BIJOU_C_FUNCTION int bijou_spells(const char* text, size_t size,
                                  uint64_t number, int is_signed) {
  if (is_signed && number >> 63 != 0) {
    if (size == 0 || *text++ != '-') return 0;
    --size;
    number = 0 - number;
  }
  uint64_t value = 0;
  for (size_t i = 0; i < size; ++i) {
    const uint8_t digit = (uint8_t)(text[i] - '0');
    if (digit > 9 || (i != 0 && value == 0) || value > UINT64_MAX / 10 ||
        value * 10 + digit < digit) {
      return 0;
    }
    value = value * 10 + digit;
  }
  return size != 0 && value == number;
}

BIJOU_C_FUNCTION int bijou_view_has_compact_tuple(const bijou_view* view,
                                                  uint32_t slot,
                                                  const char* text,
                                                  size_t size) {
  const uint32_t parts =
      bijou_get_child(view, bijou_get_root(view), BIJOU_ASSET_TUPLE_PARTS);
  bijou_compact_row keys = bijou_view_columns(view, view->key_text, slot);
  size_t start = 0;
  for (uint32_t i = 0; i < bijou_get8(view, parts); ++i) {
    if (start > size) return 0;
    size_t end = start;
    while (end < size && text[end] != '\t') ++end;
    const uint8_t type = bijou_get8(view, parts + 4 + 2 * i);
    if (type == BIJOU_TYPE_STRING
            ? !bijou_view_has_compact_text(view, bijou_compact_bits32(&keys, 0),
                                           text + start, end - start)
            : !bijou_spells(text + start, end - start,
                            bijou_compact_bits64(&keys, 0),
                            type == BIJOU_TYPE_SIGNED)) {
      return 0;
    }
    keys.first_column += type == BIJOU_TYPE_STRING ? 1 : 2;
    start = end + 1;
  }
  return start > size;
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_COMPACT_H_
