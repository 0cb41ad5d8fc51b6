// The check of an update that holds strings, and its texts.

#ifndef BIJOU_C99_STRINGS_H_
#define BIJOU_C99_STRINGS_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/decode.h"
#include "bijou/c99/update.h"

// The position of the first byte of a vector in the view's Texts, if it has any
// bytes and they all lie inside the asset.
BIJOU_C_FUNCTION uint32_t bijou_bytes_of_texts(const bijou_view* view,
                                               unsigned field) {
  const uint32_t vector = bijou_get_child(view, view->texts, field);
  const uint32_t size = bijou_get32(view, vector);
  return vector != 0 && vector < view->size && size != 0 &&
                 bijou_holds(view, vector + 4, size, 1)
             ? vector + 4
             : 0;
}

// The view starts in the asset's first culture.
BIJOU_C_FUNCTION bijou_status bijou_check_strings(bijou_view* view,
                                                  const bijou_asset_type* type,
                                                  int is_compressed) {
  const uint32_t content = bijou_get_content(view);
  const uint32_t store = bijou_get_child(view, content, BIJOU_STRINGS_KEYS);
  view->texts = bijou_get_child(view, content, BIJOU_STRINGS_TEXTS);
  view->values = bijou_get_child(view, view->texts, BIJOU_TEXTS_POSITIONS) + 4;
  view->value_stride =
      (uint8_t)bijou_get_scalar(view, view->texts, BIJOU_TEXTS_WIDTH);
  bijou_load_keys(view, store);
  if (!type->has_keys) {
    view->keys = bijou_get_child(view, store, BIJOU_KEY_STORE_FINGERPRINTS);
  }
  if (type->has_keys != (view->key_form != BIJOU_FORM_ABSENT) ||
      is_compressed != (bijou_bytes_of_texts(view, BIJOU_TEXTS_SYMBOLS) != 0)) {
    return BIJOU_WRONG_LAYOUT;
  }
  const uint32_t bytes = bijou_bytes_of_texts(view, BIJOU_TEXTS_BYTES);
  const int all_end =
      bytes != 0 &&
      bijou_get8(view, bytes + bijou_get32(view, bytes - 4) - 1) == 0;
  return all_end || bijou_key_count(view) == 0 ? BIJOU_OK : BIJOU_CORRUPT;
}

// NULL past the last slot.
BIJOU_C_FUNCTION const void* bijou_view_text(const bijou_view* view,
                                             uint32_t slot) {
  if (slot >= bijou_key_count(view)) return NULL;
  const uint32_t bytes = bijou_get_child(view, view->texts, BIJOU_TEXTS_BYTES);
  uint32_t position =
      bijou_get32(view, view->values + slot * view->value_stride);
  if (view->value_stride == 2) position &= 0xffff;
  return position < bijou_get32(view, bytes) ? view->data + bytes + 4 + position
                                             : NULL;
}

// Returns 0, and leaves the view as it is, unless a culture has exactly this
// name.
BIJOU_C_FUNCTION int bijou_view_choose_culture(bijou_view* view,
                                               const char* name) {
  const uint32_t cultures =
      bijou_get_child(view, bijou_get_content(view), BIJOU_STRINGS_CULTURES);
  const uint32_t count =
      bijou_get_scalar(view, cultures, BIJOU_CULTURES_COUNT) & 0xffff;
  uint32_t at = bijou_get_child(view, cultures, BIJOU_CULTURES_NAMES) + 4;
  for (uint32_t culture = 0; culture < count; ++culture, ++at) {
    const char* rest = name;
    for (; bijou_get8(view, at) != 0; ++at) {
      rest = rest != NULL && (uint8_t)*rest == bijou_get8(view, at) ? rest + 1
                                                                    : NULL;
    }
    if (rest != NULL && *rest == '\0') {
      view->values = bijou_get_child(view, view->texts, BIJOU_TEXTS_POSITIONS) +
                     4 + culture * bijou_key_count(view) * view->value_stride;
      return 1;
    }
  }
  return 0;
}

// `text` must come from this view.
BIJOU_C_FUNCTION bijou_status bijou_view_decode(const bijou_view* view,
                                                const bijou_coded_text* text,
                                                char* buffer, size_t size) {
  if (text == NULL) return bijou_decode_text(NULL, 0, NULL, buffer, size);
  const uint32_t symbols =
      bijou_get_child(view, view->texts, BIJOU_TEXTS_SYMBOLS);
  return bijou_decode_text(view->data + symbols + 4,
                           (size_t)bijou_get32(view, symbols), text, buffer,
                           size);
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_STRINGS_H_
