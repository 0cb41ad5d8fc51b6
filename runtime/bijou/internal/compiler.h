// Hints to the C++ compiler. Each has a portable meaning when it expands to
// nothing.

#ifndef BIJOU_INTERNAL_COMPILER_H_
#define BIJOU_INTERNAL_COMPILER_H_

// BIJOU_INLINE marks the thin layers between a call and the code it needs. Once
// they are inlined, a constant view's parameters fold into the caller and the
// branches that it never takes are not linked.
#if defined(__GNUC__) || defined(__clang__)
#define BIJOU_INLINE inline __attribute__((always_inline))
#define BIJOU_FLATTEN __attribute__((flatten))
#define BIJOU_RARE_PATH __attribute__((noinline, pure))
#define BIJOU_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define BIJOU_PREFETCH(address) __builtin_prefetch(address)
#define BIJOU_ALIGNED(address, bytes) __builtin_assume_aligned(address, bytes)
#else
#if defined(_MSC_VER)
#define BIJOU_INLINE __forceinline
#define BIJOU_RARE_PATH __declspec(noinline)
#else
#define BIJOU_INLINE inline
#define BIJOU_RARE_PATH
#endif
#define BIJOU_FLATTEN
#define BIJOU_UNLIKELY(condition) (condition)
#define BIJOU_PREFETCH(address) static_cast<void>(address)
#define BIJOU_ALIGNED(address, bytes) (address)
#endif

#endif  // BIJOU_INTERNAL_COMPILER_H_
