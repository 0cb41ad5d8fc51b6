// The runtime for C99. It follows the C++ API, and like it never allocates.
//
// A view is a plain value that refers to the asset's bytes, which must outlive
// it. After a failed open, a view is empty. A string key is `size` bytes at
// `key`. Functions that end in _int take an integer key; cast a negative one
// from int64_t. A key of the wrong type is a miss. A composite key is a string:
// its parts joined by tabs, with integers in decimal.
//
// c_api.cc reads every index, unless BIJOU_C_API_INDEXES lists those to link,
// as in -DBIJOU_C_API_INDEXES=Pilot8,Phast. Others then give BIJOU_WRONG_INDEX.

#ifndef BIJOU_C_API_H_
#define BIJOU_C_API_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/types.h"

#ifdef __cplusplus
extern "C" {
#endif

// A short English description, in static storage.
const char* bijou_status_message(bijou_status status);

// A key as an asset stores it. `text` is not always followed by a NUL.
typedef struct bijou_key {
  const char* text;
  size_t size;
  uint64_t number;
} bijou_key;

typedef enum bijou_key_type {
  BIJOU_KEY_STRING,
  BIJOU_KEY_UNSIGNED,
  BIJOU_KEY_SIGNED
} bijou_key_type;

typedef struct bijou_bytes {
  const void* data;
  size_t size;
} bijou_bytes;

typedef struct bijou_view_storage {
  uint64_t opaque[72];
} bijou_view_storage;

// Each _open checks the whole asset, after which no call reads out of bounds.
// Each _open_trusted takes constant time, and is for bytes known to be intact.
// `data` must be aligned to 8 bytes.
//
// Each _open_update opens a later build of the asset that `current` views. It
// checks as _open does, and gives BIJOU_WRONG_KEY_TYPE for texts in place of
// integers or the reverse, and for a composite key of other parts.
//
// Each _find_batch sets results[i] to what _find gives for keys[i]. That is
// quicker than a loop once an asset outgrows the cache.

// An index: key to number.

typedef struct bijou_index {
  bijou_view_storage storage;
} bijou_index;

bijou_status bijou_index_open(bijou_index* index, const void* data,
                              size_t size);
bijou_status bijou_index_open_trusted(bijou_index* index, const void* data,
                                      size_t size);
bijou_status bijou_index_open_update(bijou_index* index,
                                     const bijou_index* current,
                                     const void* data, size_t size);
bijou_key_type bijou_index_key_type(const bijou_index* index);
size_t bijou_index_size(const bijou_index* index);
// Every number is below this. It is the size, unless the index is not minimal.
size_t bijou_index_range(const bijou_index* index);
// An unknown key gets some number too, unless fingerprints reject it.
size_t bijou_index_find(const bijou_index* index, const char* key, size_t size);
size_t bijou_index_find_int(const bijou_index* index, uint64_t key);
void bijou_index_find_batch(const bijou_index* index, const bijou_bytes* keys,
                            size_t count, size_t* results);
void bijou_index_find_batch_int(const bijou_index* index, const uint64_t* keys,
                                size_t count, size_t* results);

// A table: key to row.

typedef struct bijou_table {
  bijou_view_storage storage;
} bijou_table;

bijou_status bijou_table_open(bijou_table* table, const void* data, size_t size,
                              const bijou_row_type* type);
bijou_status bijou_table_open_trusted(bijou_table* table, const void* data,
                                      size_t size, const bijou_row_type* type);
bijou_status bijou_table_open_update(bijou_table* table,
                                     const bijou_table* current,
                                     const void* data, size_t size,
                                     const bijou_row_type* type);
bijou_key_type bijou_table_key_type(const bijou_table* table);
size_t bijou_table_size(const bijou_table* table);
// These return NULL for a miss.
const void* bijou_table_find(const bijou_table* table, const char* key,
                             size_t size);
const void* bijou_table_find_int(const bijou_table* table, uint64_t key);
void bijou_table_find_batch(const bijou_table* table, const bijou_bytes* keys,
                            size_t count, const void** results);
void bijou_table_find_batch_int(const bijou_table* table, const uint64_t* keys,
                                size_t count, const void** results);
// The row in a slot, or NULL past the last. Sets `key` unless that is NULL.
const void* bijou_table_at(const bijou_table* table, size_t slot,
                           bijou_key* key);

// In a table that was built with lemonhash, the slots are in key order. These
// give the first slot whose key is not less, or BIJOU_NOT_FOUND if it is not
// ordered or has another type of key. `count` gets how many keys start with
// this one, unless it is NULL.
size_t bijou_table_lower_bound(const bijou_table* table, const char* key,
                               size_t size, size_t* count);
size_t bijou_table_lower_bound_int(const bijou_table* table, uint64_t key);

// A secondary index of a table: a field's value to the rows that have it.

typedef struct bijou_secondary {
  bijou_view_storage storage;
} bijou_secondary;

// It refers to the asset's bytes only.
typedef struct bijou_row_list {
  uint64_t opaque[5];
} bijou_row_list;

// These take the bytes of the table, and the name of the field.
bijou_status bijou_secondary_open(bijou_secondary* secondary, const void* data,
                                  size_t size, const bijou_row_type* type,
                                  const char* field);
bijou_status bijou_secondary_open_trusted(bijou_secondary* secondary,
                                          const void* data, size_t size,
                                          const bijou_row_type* type,
                                          const char* field);
bijou_status bijou_secondary_open_update(bijou_secondary* secondary,
                                         const bijou_secondary* current,
                                         const void* data, size_t size,
                                         const bijou_row_type* type,
                                         const char* field);
bijou_key_type bijou_secondary_key_type(const bijou_secondary* secondary);
// The number of distinct values.
size_t bijou_secondary_size(const bijou_secondary* secondary);
// These set `rows` to those with the value, and return how many there are.
size_t bijou_secondary_find(const bijou_secondary* secondary, const char* key,
                            size_t size, bijou_row_list* rows);
size_t bijou_secondary_find_int(const bijou_secondary* secondary, uint64_t key,
                                bijou_row_list* rows);
// Row `i`, in the order of the source, or NULL past the last.
const void* bijou_row_list_at(const bijou_row_list* rows, size_t i);

// Strings: key to NUL-terminated text.

typedef struct bijou_strings {
  bijou_view_storage storage;
} bijou_strings;

bijou_status bijou_strings_open(bijou_strings* strings, const void* data,
                                size_t size);
bijou_status bijou_strings_open_trusted(bijou_strings* strings,
                                        const void* data, size_t size);
bijou_status bijou_strings_open_update(bijou_strings* strings,
                                       const bijou_strings* current,
                                       const void* data, size_t size);
bijou_key_type bijou_strings_key_type(const bijou_strings* strings);
size_t bijou_strings_size(const bijou_strings* strings);
const char* bijou_strings_find(const bijou_strings* strings, const char* key,
                               size_t size);
const char* bijou_strings_find_int(const bijou_strings* strings, uint64_t key);
void bijou_strings_find_batch(const bijou_strings* strings,
                              const bijou_bytes* keys, size_t count,
                              const char** results);
void bijou_strings_find_batch_int(const bijou_strings* strings,
                                  const uint64_t* keys, size_t count,
                                  const char** results);
const char* bijou_strings_at(const bijou_strings* strings, size_t slot,
                             bijou_key* key);

// The same in a gettext context. With a NULL `context` there is none.
const char* bijou_strings_find_in_context(const bijou_strings* strings,
                                          const char* context, const char* key,
                                          size_t size);
// The plural form for `n` things. `context` may be NULL here too.
const char* bijou_strings_find_plural(const bijou_strings* strings,
                                      const char* context, const char* key,
                                      size_t size, uint64_t n);

// Sets `out` to the view in this culture, or else in its nearest parent, or
// else in the source culture. It is empty if the asset has none of those.
void bijou_strings_in_culture(const bijou_strings* strings, const char* culture,
                              bijou_strings* out);
const char* bijou_strings_culture(const bijou_strings* strings);
// The name of the asset's culture number `i`, or NULL past the last.
const char* bijou_strings_culture_at(const bijou_strings* strings, size_t i);

// A pack: name to bytes. It is opened from its head, or from the whole file.

typedef struct bijou_pack {
  bijou_view_storage storage;
} bijou_pack;

typedef struct bijou_extent {
  uint64_t offset;
  uint64_t size;
} bijou_extent;

// `start` is the first BIJOU_PACK_PROBE_SIZE bytes of the file.
#define BIJOU_PACK_PROBE_SIZE 96
bijou_status bijou_pack_head_size(const void* start, size_t size,
                                  size_t* head_size);
bijou_status bijou_pack_open(bijou_pack* pack, const void* data, size_t size);
bijou_status bijou_pack_open_trusted(bijou_pack* pack, const void* data,
                                     size_t size);
size_t bijou_pack_size(const bijou_pack* pack);
uint64_t bijou_pack_largest_extent(const bijou_pack* pack);

// What to read for this name.
bijou_extent bijou_pack_locate(const bijou_pack* pack, const char* name,
                               size_t size);

// Finds the object in the `blocks` of its extent; or, if their data is NULL, in
// the file that was opened whole. A compressed one is unpacked to `spare`. If
// that is too small, `contents` gets NULL and the size that it needs.
bijou_status bijou_pack_find(const bijou_pack* pack, const char* name,
                             size_t size, bijou_bytes blocks, void* spare,
                             size_t spare_size, bijou_bytes* contents);

// Reads once. `buffer` needs room for the extent, and for a compressed object's
// size.
bijou_status bijou_pack_read(const bijou_pack* pack, const char* name,
                             size_t size, void* buffer, size_t buffer_size,
                             bijou_read_function read, void* context,
                             bijou_bytes* contents);

// Gives an object of any size in pieces, through a buffer of at least this
// size.
size_t bijou_pack_stream_buffer_size(const bijou_pack* pack);
bijou_status bijou_pack_stream(const bijou_pack* pack, const char* name,
                               size_t size, void* buffer, size_t buffer_size,
                               bijou_read_function read,
                               bijou_consume_function consume, void* context);

// What the accessors that release 1.0 generated call. Where `field` is NULL,
// they give NULL or 0.

// The address of a field of a table row, or NULL if it is absent.
const void* bijou_row_field(const void* row, uint16_t vtable_offset);

// The table that a field refers to.
const void* bijou_read_table(const void* field);
// The size of the vector that a field refers to, and the address of an element,
// which is NULL past the last.
size_t bijou_vector_size(const void* field);
const void* bijou_vector_element(const void* field, size_t i, size_t size);
// The string that a field refers to. Sets `size` unless that is NULL.
const char* bijou_read_string(const void* field, size_t* size);

// Copies a little-endian scalar of `size` bytes to `out`, in this processor's
// byte order. If `field` is NULL, gives the low bytes of `fallback` instead.
void bijou_read_scalar(const void* field, size_t size, uint64_t fallback,
                       void* out);

#ifdef __cplusplus
}  // extern "C"
#endif

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C_API_H_
