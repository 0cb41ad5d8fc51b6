// What firmware does with bytes that arrived in the field. Each function
// returns a bijou_status.

#ifndef BIJOU_TESTS_FOOTPRINT_OPENING_H_
#define BIJOU_TESTS_FOOTPRINT_OPENING_H_

#include <stddef.h>
#include <stdint.h>

#include "bijou/c_api.h"

#ifdef __cplusplus
extern "C" {
#endif

// These check an update of a table of ids, and set `value` to that of `id`, or
// to 0. Only the first reads Phast.
int FindInAnyUpdate(const void* data, size_t size, uint32_t id,
                    uint32_t* value);
int FindInSmallUpdate(const void* data, size_t size, uint32_t id,
                      uint32_t* value);
int FindInUpdateFromC(const void* data, size_t size, uint32_t id,
                      uint32_t* value);

// These check the head of a pack, and stream an object: with bijou/c99/pack.h,
// and with the C API.
int StreamInPlainC(bijou_bytes head, const char* name, size_t size,
                   bijou_read_function read, bijou_consume_function consume,
                   void* context);
int StreamFromC(bijou_bytes head, const char* name, size_t size,
                bijou_read_function read, bijou_consume_function consume,
                void* context);

#ifdef __cplusplus
}  // extern "C"
#endif

#endif  // BIJOU_TESTS_FOOTPRINT_OPENING_H_
