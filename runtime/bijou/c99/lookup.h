// Finds a key through a view. A generated function calls one function of each
// step, so that a program links only those that its flags can need:
// the hash, the slot, and the test that the slot holds the key.

#ifndef BIJOU_C99_LOOKUP_H_
#define BIJOU_C99_LOOKUP_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/indexes.h"
#include "bijou/c99/key_hash.h"
#include "bijou/c99/view.h"

BIJOU_C_FUNCTION int bijou_view_folds(const bijou_view* view) {
  return bijou_get8(view, view->scheme + BIJOU_SCHEME_IGNORE_CASE);
}

// Ids that need no hash stay as they are.
BIJOU_C_FUNCTION uint64_t bijou_view_hash_number(const bijou_view* view,
                                                 uint64_t key) {
  const uint8_t kind = bijou_get8(view, view->scheme + BIJOU_SCHEME_HASH);
  const uint64_t seed = bijou_get64(view, view->scheme);
  if (kind == BIJOU_HASH_NONE) return key;
  if (kind <= BIJOU_HASH_XXH32) return bijou_mix(key ^ seed);
  // The low half of Square64 is the high half of Square32.
  const uint64_t hash = bijou_hash_square64(key, seed);
  return kind == BIJOU_HASH_SQUARE64 ? hash
                                     : hash << 32 | (uint32_t)(key * seed);
}

BIJOU_C_FUNCTION uint64_t bijou_view_hash_xxh32(const bijou_view* view,
                                                const char* text, size_t size) {
  return bijou_hash_xxh32(text, size, bijou_get32(view, view->scheme),
                          bijou_view_folds(view));
}

BIJOU_C_FUNCTION uint64_t bijou_view_hash_text(const bijou_view* view,
                                               const char* text, size_t size) {
  const uint8_t kind = bijou_get8(view, view->scheme + BIJOU_SCHEME_HASH);
  const uint64_t seed = bijou_get64(view, view->scheme);
  const int fold = bijou_view_folds(view);
  if (kind == BIJOU_HASH_XXH3) return bijou_hash_xxh3(text, size, seed, fold);
  return bijou_hash_window(text, size, seed, fold,
                           kind == BIJOU_HASH_TEXT32   ? 32
                           : kind == BIJOU_HASH_TEXT64 ? 64
                                                       : 0);
}

// For tuples of integers, which are packed if they fit 64 bits.
BIJOU_C_FUNCTION uint64_t bijou_view_hash_tuple(const bijou_view* view,
                                                const char* text, size_t size) {
  const uint32_t widths =
      bijou_get_scalar(view, bijou_get_root(view), BIJOU_ASSET_TUPLE_WIDTHS);
  return widths == 0 ? bijou_view_hash_text(view, text, size)
                     : bijou_view_hash_number(
                           view, bijou_pack_tuple(text, size, widths));
}

// Below the number of keys, or else BIJOU_NO_SLOT.
BIJOU_C_FUNCTION uint32_t bijou_view_slot(const bijou_view* view,
                                          uint64_t hash) {
  const uint32_t count = bijou_key_count(view);
  const uint32_t slot = view->index_type == BIJOU_IS_PILOT8
                            ? bijou_pilot8_slot(view, view->index, count, hash)
                        : view->index_type == BIJOU_IS_PHAST
                            ? bijou_phast_slot(view, view->index, count, hash)
                            : bijou_direct_slot(view, view->index, hash);
  return slot < count ? slot : BIJOU_NO_SLOT;
}

BIJOU_C_FUNCTION int bijou_view_has_number(const bijou_view* view,
                                           uint32_t slot, uint64_t key) {
  const uint64_t stored =
      bijou_get64(view, view->keys + slot * view->key_stride);
  return key ==
         (view->key_form == BIJOU_FORM_UINT32 ? (uint32_t)stored : stored);
}

// Whether the key is the `stored_size` bytes at `at`.
BIJOU_C_FUNCTION int bijou_view_is_text(const bijou_view* view, uint32_t at,
                                        uint32_t stored_size, const char* text,
                                        size_t size) {
  return stored_size == size && bijou_holds(view, at, stored_size, 1) &&
         bijou_same_text(text, view->data + at, size, bijou_view_folds(view));
}

BIJOU_C_FUNCTION int bijou_view_has_text(const bijou_view* view, uint32_t slot,
                                         const char* text, size_t size) {
  const uint32_t entry = view->keys + slot * view->key_stride;
  uint32_t at = bijou_get32(view, entry);
  uint32_t stored_size = 0;
  if (view->key_form == BIJOU_FORM_STRING_OFFSET) {
    stored_size = bijou_get32(view, entry + at);
    at += entry + 4;
  } else {
    const uint32_t mask =
        view->key_form == BIJOU_FORM_POSITION16 ? 0xffff : UINT32_MAX;
    stored_size = (bijou_get32(view, entry + view->key_stride) - at) & mask;
    at = view->key_text + (at & mask);
  }
  return bijou_view_is_text(view, at, stored_size, text, size);
}

// For an asset without keys. Without fingerprints either, every key passes.
BIJOU_C_FUNCTION int bijou_view_has_fingerprint(const bijou_view* view,
                                                uint32_t slot, uint64_t hash) {
  const uint32_t bits = bijou_packed_width(view, view->keys);
  return bits == 0 || bijou_packed_at(view, view->keys, slot) ==
                          bijou_fingerprint(hash, bits);
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_LOOKUP_H_
