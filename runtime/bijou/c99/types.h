// The types that the C API shares with the headers of this folder.
//
// Those headers are what a generated C header calls. They are plain C99, need
// no library, and are written for small code and for an `int` of 16 bits. They
// say the hashes and the default index a second time, and tests/c99 holds them
// equal to the C++ runtime. Only pack.h is for programs to call themselves.

#ifndef BIJOU_C99_TYPES_H_
#define BIJOU_C99_TYPES_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

// C++ keeps one copy of such a function for the whole program.
#ifdef __cplusplus
#define BIJOU_C_FUNCTION inline
#else
#define BIJOU_C_FUNCTION static inline
#endif

// For those that GCC would inline under -Os, though on a small core a call is
// shorter.
#if defined(__GNUC__) && defined(__OPTIMIZE_SIZE__) && !defined(__cplusplus)
#define BIJOU_C_CALLED_FUNCTION static __attribute__((noinline, unused))
#else
#define BIJOU_C_CALLED_FUNCTION BIJOU_C_FUNCTION
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum bijou_status {
  BIJOU_OK,
  BIJOU_NOT_AN_ASSET,
  BIJOU_MISALIGNED,
  BIJOU_TRUNCATED,
  BIJOU_NEWER_FORMAT,
  BIJOU_CORRUPT,
  BIJOU_CHECKSUM_MISMATCH,
  BIJOU_WRONG_KIND,
  BIJOU_WRONG_INDEX,
  BIJOU_WRONG_ROW_TYPE,
  BIJOU_FIELD_NOT_INDEXED,
  BIJOU_NO_SUCH_OBJECT,
  BIJOU_SHORT_READ,
  BIJOU_BUFFER_TOO_SMALL,
  BIJOU_WRONG_KEY_TYPE,
  BIJOU_WRONG_LAYOUT,
  BIJOU_NO_SUCH_KEY
} bijou_status;

// What an index gives for a key that it rejects.
#define BIJOU_NOT_FOUND SIZE_MAX

// The same for the slot of a key.
#define BIJOU_NO_SLOT UINT32_MAX

typedef struct bijou_row_fact {
  uint32_t subject;
  uint32_t value;
} bijou_row_fact;

typedef struct bijou_field {
  uint16_t vtable_offset;
  uint16_t size;  // Of a scalar or a struct; 0 for a string or a table.
  uint8_t is_vector;
  uint8_t is_required;
  const struct bijou_field* (*table_fields)(void);  // NULL unless a table.
} bijou_field;

// `bijou compile --c-header` writes one of these, and the row's accessors.
typedef struct bijou_row_type {
  const bijou_row_fact* facts;
  size_t fact_count;
  // Of a table row. A list of fields ends with one whose vtable_offset is 0.
  const bijou_field* (*fields)(void);
  size_t struct_size;  // 0 for a table row.
} bijou_row_type;

// Reads from a pack's file, and returns how many bytes it got.
typedef size_t (*bijou_read_function)(void* context, uint64_t offset,
                                      void* data, size_t size);
// Takes the next bytes of an object, and returns 0 to stop.
typedef int (*bijou_consume_function)(void* context, const void* data,
                                      size_t size);

#ifdef __cplusplus
}  // extern "C"
#endif

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_TYPES_H_
