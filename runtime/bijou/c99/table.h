// The check of an update that is a table, and its rows.

#ifndef BIJOU_C99_TABLE_H_
#define BIJOU_C99_TABLE_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/update.h"

// As in row_type.h. `facts` is the position of the file's.
BIJOU_C_FUNCTION int bijou_row_type_fits(const bijou_view* view, uint32_t facts,
                                         const bijou_row_type* type) {
  const uint32_t end = facts + 4 + 8 * bijou_get32(view, facts);
  if (end > view->size) return 0;
  facts += 4;
  for (size_t i = 0; i < type->fact_count; ++i) {
    const bijou_row_fact* fact = &type->facts[i];
    while (facts < end && bijou_get32(view, facts) < fact->subject) facts += 8;
    // The lowest bit of a value says that the fact is required.
    if (facts < end && bijou_get32(view, facts) == fact->subject) {
      if ((bijou_get32(view, facts + 4) & (fact->value | ~(uint32_t)1)) !=
          fact->value) {
        return 0;
      }
    } else if ((fact->value & 1) != 0) {
      return 0;
    }
  }
  return 1;
}

// That is all for rows that are structs.
BIJOU_C_FUNCTION bijou_status bijou_check_table(bijou_view* view,
                                                const bijou_row_type* type) {
  const uint32_t content = bijou_get_content(view);
  const uint32_t tables =
      bijou_get_child(view, content, BIJOU_TABLE_TABLE_ROWS);
  view->values =
      (type->struct_size == 0
           ? tables
           : bijou_get_child(view, bijou_get_root(view), BIJOU_ASSET_ROWS)) +
      4;
  view->value_stride = bijou_get_scalar(view, content, BIJOU_TABLE_ROW_STRIDE);
  bijou_load_keys(view, bijou_get_child(view, content, BIJOU_TABLE_KEYS));
  if (type->struct_size != (tables != 0 ? 0 : view->value_stride) ||
      !bijou_row_type_fits(
          view, bijou_get_child(view, content, BIJOU_TABLE_ROW_TYPE), type)) {
    return BIJOU_WRONG_ROW_TYPE;
  }
  return view->value_stride != 0 &&
                 bijou_holds(view, view->values, bijou_key_count(view),
                             view->value_stride)
             ? BIJOU_OK
             : BIJOU_CORRUPT;
}

// Where the offset at `at` leads. That is past the end unless four bytes lie
// there.
BIJOU_C_FUNCTION uint32_t bijou_follow(const bijou_view* view, uint32_t at) {
  const uint32_t offset = bijou_get32(view, at);
  return bijou_holds(view, at + 4, offset, 1) ? at + offset : view->size;
}

// The same limit as the C++ runtime's.
#define BIJOU_MOST_NESTED_TABLES 64

// Whether all that a table's accessors read lies inside the asset. Forged rows
// may share their children, so `budget` bounds how many elements and tables are
// visited in all.
BIJOU_C_FUNCTION int bijou_verify_fields(const bijou_view* view, uint32_t table,
                                         const bijou_field* field,
                                         unsigned depth, uint32_t* budget) {
  const uint32_t vtable = table - bijou_get32(view, table);
  if (depth == BIJOU_MOST_NESTED_TABLES || (*budget)-- == 0 || table == 0 ||
      !bijou_holds(view, table, 1, 4) ||
      !bijou_holds(view, vtable, 1, bijou_get16(view, vtable) + 2)) {
    return 0;
  }
  for (; field->vtable_offset != 0; ++field) {
    uint32_t at = bijou_get_field(view, table, field->vtable_offset);
    if (at == 0 && field->is_required) return 0;
    if (at == 0) continue;
    uint32_t count = 1;
    if (field->is_vector) {
      at = bijou_follow(view, at) + 4;
      count = bijou_get32(view, at - 4);
    }
    if (!bijou_holds(view, at, count, field->size != 0 ? field->size : 4)) {
      return 0;
    }
    for (; field->size == 0 && count != 0; --count, at += 4) {
      const uint32_t target = bijou_follow(view, at);
      const uint32_t length = bijou_get32(view, target);
      const int is_sound =
          field->table_fields != NULL
              ? bijou_verify_fields(view, target, field->table_fields(),
                                    depth + 1, budget)
              : (!field->is_vector || (*budget)-- != 0) &&
                    bijou_holds(view, target + 5, length, 1) &&
                    bijou_get8(view, target + 4 + length) == 0;
      if (!is_sound) return 0;
    }
  }
  return 1;
}

// Comes after bijou_check_table, for rows that are tables.
BIJOU_C_FUNCTION bijou_status bijou_check_rows(const bijou_view* view,
                                               const bijou_row_type* type) {
  uint32_t budget = view->size / 4;
  for (uint32_t slot = bijou_key_count(view); slot-- != 0;) {
    if (!bijou_verify_fields(view, view->values + slot * view->value_stride,
                             type->fields(), 0, &budget)) {
      return BIJOU_CORRUPT;
    }
  }
  return BIJOU_OK;
}

// NULL past the last slot.
BIJOU_C_FUNCTION const void* bijou_view_row(const bijou_view* view,
                                            uint32_t slot) {
  return slot < bijou_key_count(view)
             ? view->data + view->values + slot * view->value_stride
             : NULL;
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_TABLE_H_
