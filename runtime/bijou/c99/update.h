// Checks an asset that arrived as a field update, and sets up its view. A
// generated function calls bijou_check_stamp, bijou_check_keys, the check of
// its kind, and at last bijou_settle_view.

#ifndef BIJOU_C99_UPDATE_H_
#define BIJOU_C99_UPDATE_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/view.h"
#include "bijou/c99/xxh3.h"

// What the linked-in asset and every later build of it have in common.
typedef struct bijou_asset_type {
  // 0 for strings, and 1 for integers. For a tuple, a 1 and then such a bit for
  // each part.
  uint32_t key_type;
  uint8_t content;
  uint8_t hashes;  // A bit for each hash that the program has the code of.
  uint8_t has_keys;
} bijou_asset_type;

BIJOU_C_FUNCTION uint32_t bijou_get_content(const bijou_view* view) {
  return bijou_get_child(view, bijou_get_root(view), BIJOU_ASSET_CONTENT);
}

// Checks all that does not depend on the kind: the size, the version and the
// checksum.
BIJOU_C_FUNCTION bijou_status bijou_check_stamp(bijou_view* view,
                                                const void* data, size_t size) {
  // The stamp is within this many bytes, and every asset is larger.
  const uint32_t head_size = 96;
  if (size < head_size) return BIJOU_TRUNCATED;
  view->data = (const uint8_t*)data;
  view->size = head_size;
  if (bijou_get32(view, 4) != 0x554f4a42) return BIJOU_NOT_AN_ASSET;
  const uint32_t stamp =
      bijou_get_field(view, bijou_get_root(view), BIJOU_ASSET_STAMP);
  const uint32_t version = bijou_get32(view, stamp + BIJOU_STAMP_VERSION);
  const uint32_t own_size = bijou_get32(view, stamp + BIJOU_STAMP_SIZE);
  if (version > BIJOU_FORMAT_VERSION) return BIJOU_NEWER_FORMAT;
  if (own_size > size) return BIJOU_TRUNCATED;
  // The checksum needs more than 16 bytes on either side, and a FlatBuffer is
  // smaller than 2 GiB.
  if (stamp <= 16 || own_size <= stamp + 24 || own_size >> 31 != 0) {
    return BIJOU_CORRUPT;
  }
  view->size = own_size;
  const uint8_t* field = view->data + stamp;
  const uint64_t stored = bijou_load64(field);
  if (stored == 0) return BIJOU_OK;
  const uint64_t checksum = bijou_xxh3(field + 8, own_size - stamp - 8,
                                       bijou_xxh3(view->data, stamp, 0));
  return stored == (checksum == 0 ? 1 : checksum) ? BIJOU_OK
                                                  : BIJOU_CHECKSUM_MISMATCH;
}

// Checks the kind of asset, the type of its keys, and its index.
BIJOU_C_FUNCTION bijou_status bijou_check_keys(bijou_view* view,
                                               const bijou_asset_type* type) {
  const uint32_t root = bijou_get_root(view);
  view->scheme = bijou_get_field(view, root, BIJOU_ASSET_KEYS);
  view->index = bijou_get_child(view, root, BIJOU_ASSET_INDEX);
  view->index_type =
      (uint8_t)bijou_get_scalar(view, root, BIJOU_ASSET_INDEX_TYPE);

  const uint8_t content =
      (uint8_t)bijou_get_scalar(view, root, BIJOU_ASSET_CONTENT_TYPE);
  if (content != type->content) {
    const int other_layout = type->content == BIJOU_IS_TABLE ? BIJOU_IS_COMPACT
                             : type->content == BIJOU_IS_COMPACT
                                 ? BIJOU_IS_TABLE
                                 : -1;
    return content == other_layout ? BIJOU_WRONG_LAYOUT : BIJOU_WRONG_KIND;
  }
  const uint32_t parts = bijou_get_child(view, root, BIJOU_ASSET_TUPLE_PARTS);
  const int is_tuple = type->key_type > 1;
  uint32_t key_type =
      is_tuple ||
      bijou_get8(view, view->scheme + BIJOU_SCHEME_TYPE) != BIJOU_TYPE_STRING;
  for (uint32_t i = 0; is_tuple && i < bijou_get8(view, parts); ++i) {
    key_type = 2 * key_type +
               (bijou_get8(view, parts + 4 + 2 * i) != BIJOU_TYPE_STRING);
  }
  // An empty source does not tell the type of its keys.
  if ((is_tuple != (parts != 0) || key_type != type->key_type) &&
      bijou_key_count(view) != 0) {
    return BIJOU_WRONG_KEY_TYPE;
  }
  const uint8_t index = view->index_type;
  const int has_index = index == BIJOU_IS_PILOT8 || index == BIJOU_IS_PHAST ||
                        index == BIJOU_IS_DIRECT ||
                        (index == BIJOU_IS_RETRIEVAL && !type->has_keys);
  const unsigned hash = bijou_get8(view, view->scheme + BIJOU_SCHEME_HASH);
  return has_index && (type->hashes >> hash % 8) % 2 != 0 ? BIJOU_OK
                                                          : BIJOU_WRONG_INDEX;
}

// After a failure the view finds nothing, whatever it held before.
BIJOU_C_FUNCTION bijou_status bijou_settle_view(bijou_view* view,
                                                bijou_status status) {
  if (status != BIJOU_OK) {
    // A compiler may turn any shorter way into a call of the C library.
    view->data = NULL;
    view->size = view->scheme = view->index = view->keys = view->key_stride = 0;
    view->key_text = view->values = view->value_stride = view->texts = 0;
    view->index_type = view->key_form = 0;
  }
  return status;
}

// `store` is a KeyStore, whose entries may be fields of the rows.
BIJOU_C_FUNCTION void bijou_load_keys(bijou_view* view, uint32_t store) {
  const uint32_t entries =
      bijou_get_child(view, store, BIJOU_KEY_STORE_ENTRIES);
  view->key_form = (uint8_t)bijou_get_scalar(view, store, BIJOU_KEY_STORE_FORM);
  view->keys = (entries != 0 ? entries + 4 : view->values) +
               (bijou_get_scalar(view, store, BIJOU_KEY_STORE_OFFSET) & 0xffff);
  view->key_stride = bijou_get_scalar(view, store, BIJOU_KEY_STORE_STRIDE);
  view->key_text = bijou_get_child(view, store, BIJOU_KEY_STORE_TEXT) + 4;
}

BIJOU_C_FUNCTION bijou_status bijou_check_index(bijou_view* view) {
  view->keys =
      bijou_get_child(view, bijou_get_content(view), BIJOU_INDEX_FINGERPRINTS);
  return BIJOU_OK;
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_UPDATE_H_
