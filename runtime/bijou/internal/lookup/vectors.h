// Says which vector code the runtime uses, and includes as much of SIMDe as
// that needs.
//
// There is none if the target has no vectors, if SIMDe is not on the include
// path, under -Os, or if the program defines BIJOU_NO_SIMD. The scalar twins
// then run, with the same results.

#ifndef BIJOU_INTERNAL_LOOKUP_VECTORS_H_
#define BIJOU_INTERNAL_LOOKUP_VECTORS_H_

#if !defined(BIJOU_NO_SIMD) && !defined(BIJOU_NO_EXTENSIONS) && \
    !defined(__OPTIMIZE_SIZE__) && __has_include("simde/x86/sse4.1.h")

// A program's own warnings are not meant for SIMDe, wherever it was found.
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC system_header
#endif

// GCC 12's AVX-512 headers warn about themselves even so.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

// For word_pair.h and padded_read.h.
#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#include "simde/x86/sse2.h"
#define BIJOU_HAS_VECTOR_PAIR
#if defined(__SSE4_1__) || defined(__AVX__)
#define BIJOU_HAS_SHUFFLES
#endif
#if defined(__AVX512BW__) && defined(__AVX512VL__) && defined(__BMI2__)
#include <immintrin.h>
#define BIJOU_HAS_MASKED_LOADS
#endif
#endif

// For lanes.h.
#if defined(__AVX512F__)
#include "simde/x86/avx512.h"
#define BIJOU_HAS_LANES
#define BIJOU_LANES_TYPE simde__m512i
#define BIJOU_LANES_CALL(name) simde_mm512_##name
#elif defined(__AVX2__)
#include "simde/x86/avx2.h"
#define BIJOU_HAS_LANES
#define BIJOU_LANES_TYPE simde__m256i
#define BIJOU_LANES_CALL(name) simde_mm256_##name
#elif defined(__SSE4_1__) || defined(__AVX__) || \
    (defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN))
#include "simde/x86/sse4.1.h"
#define BIJOU_HAS_LANES
#define BIJOU_LANES_TYPE simde__m128i
#define BIJOU_LANES_CALL(name) simde_mm_##name
#endif

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

#endif  // SIMDe is there, and wanted.

#endif  // BIJOU_INTERNAL_LOOKUP_VECTORS_H_
