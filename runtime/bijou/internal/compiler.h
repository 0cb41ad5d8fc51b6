// The check for C++17, debug assertions, and hints to the C++ compiler. Each
// hint has a portable meaning when it expands to nothing.

#ifndef BIJOU_INTERNAL_COMPILER_H_
#define BIJOU_INTERNAL_COMPILER_H_

// MSVC leaves __cplusplus at its value of 1998, unless it is told otherwise.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "Bijou needs C++17 or later: compile with -std=c++17 or /std:c++17"
// GCC and Clang carry on after #error, and would bury it under hundreds of
// other errors. Only a missing file stops them.
#include "stopping here, since Bijou needs C++17"
#endif

// BIJOU_INLINE marks the thin layers between a call and the code it needs. Once
// they are inlined, a constant view's parameters fold into the caller and the
// branches that it never takes are not linked.
// Tests define BIJOU_NO_EXTENSIONS to see what other compilers do.
#if (defined(__GNUC__) || defined(__clang__)) && !defined(BIJOU_NO_EXTENSIONS)
#define BIJOU_HAS_BUILTINS
// Forced inlining takes several times as long to compile. A debug build gains
// nothing from it, nor does a test that only checks answers.
#if defined(__OPTIMIZE__) && !defined(BIJOU_NO_FORCED_INLINING)
#define BIJOU_INLINE inline __attribute__((always_inline))
// GCC drops the call to a lambda that only prefetches, unless it is inlined.
#define BIJOU_INLINE_LAMBDA __attribute__((always_inline))
#else
#define BIJOU_INLINE inline
#define BIJOU_INLINE_LAMBDA
#endif
#define BIJOU_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define BIJOU_RARE_PATH __attribute__((noinline, pure))
// GCC would otherwise find that a function which only prefetches does nothing.
#if defined(__clang__)
#define BIJOU_NOINLINE __attribute__((noinline))
#else
#define BIJOU_NOINLINE __attribute__((noipa))
#endif
#define BIJOU_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define BIJOU_ASSUME(condition) ((condition) ? void() : __builtin_unreachable())
#define BIJOU_PREFETCH(address) __builtin_prefetch(address)
#define BIJOU_ALIGNED(address, bytes) __builtin_assume_aligned(address, bytes)
#define BIJOU_UNROLL _Pragma("GCC unroll 8")
// Whether the optimizer knows the value. Other compilers are taken to.
#define BIJOU_IS_CONSTANT(value) __builtin_constant_p(value)
#else
#if defined(_MSC_VER)
#define BIJOU_INLINE __forceinline
#define BIJOU_RARE_PATH __declspec(noinline)
#else
#define BIJOU_INLINE inline
#define BIJOU_RARE_PATH
#endif
#define BIJOU_INLINE_LAMBDA
#define BIJOU_LIKELY(condition) (condition)
#define BIJOU_NOINLINE
#define BIJOU_UNLIKELY(condition) (condition)
#define BIJOU_ASSUME(condition) static_cast<void>(0)
#define BIJOU_ALIGNED(address, bytes) (address)
#define BIJOU_UNROLL
#define BIJOU_IS_CONSTANT(value) true

// ARM64EC also defines _M_X64, but only emulates the intrinsics of x64.
#if defined(_MSC_VER) && (defined(_M_ARM64) || defined(_M_ARM64EC))
#include <intrin.h>
#define BIJOU_HAS_MSVC_INTRINSICS
#define BIJOU_MSVC_ARM64
#define BIJOU_PREFETCH(address) __prefetch(address)
#elif defined(_MSC_VER) && (defined(_M_X64) || defined(_M_IX86))
#include <intrin.h>
#define BIJOU_HAS_MSVC_INTRINSICS
#define BIJOU_PREFETCH(address) \
  _mm_prefetch(reinterpret_cast<const char*>(address), _MM_HINT_T0)
#else
#define BIJOU_PREFETCH(address) static_cast<void>(address)
#endif
#endif

// BIJOU_ASSERT(condition) catches a caller's mistake in a build without NDEBUG.
// It is not for damaged data: no asset that Open accepted may make it fail.
//
// It traps, since the standard assert would link stdio and its heap into
// firmware. To report failures in another way, a program defines the macro
// itself, alike in every file. It must be usable in a constexpr function.
#if !defined(BIJOU_ASSERT)
#if defined(NDEBUG)
// Never evaluated, but still compiled, so that its variables count as used.
#define BIJOU_ASSERT(condition) static_cast<void>(false && (condition))
#elif defined(BIJOU_HAS_BUILTINS)
#define BIJOU_ASSERT(condition) ((condition) ? void() : __builtin_trap())
#else
#include <cstdlib>
#define BIJOU_ASSERT(condition) ((condition) ? void() : std::abort())
#endif
#endif

// For a few steps on 64-bit numbers, of which each copy takes a 32-bit core a
// hundred bytes.
#if defined(__OPTIMIZE_SIZE__)
#define BIJOU_INLINE_FOR_SPEED inline
#else
#define BIJOU_INLINE_FOR_SPEED BIJOU_INLINE
#endif

namespace bijou::internal {

// Whether to spend code on paths that only save time.
#if defined(__OPTIMIZE_SIZE__)
constexpr bool kFavorSpeed = false;
#else
constexpr bool kFavorSpeed = true;
#endif

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_COMPILER_H_
