// What MSVC has in place of GCC's builtins, for x64, ARM64 and x86. None of it
// works in a constant expression. Other compilers see an empty file.

#ifndef BIJOU_INTERNAL_MSVC_H_
#define BIJOU_INTERNAL_MSVC_H_

#include <cstdint>

#include "bijou/internal/compiler.h"

// A constexpr function may call an intrinsic only if it can tell that it is
// running, which is possible from Visual Studio 2019 16.5 on.
#if defined(BIJOU_HAS_MSVC_INTRINSICS) && _MSC_VER >= 1925
#define BIJOU_HAS_MSVC_ARITHMETIC

namespace bijou::internal::msvc {

constexpr bool IsRunning() { return !__builtin_is_constant_evaluated(); }

// Returns the low half of the 128-bit product.
BIJOU_INLINE uint64_t Multiply(uint64_t x, uint64_t y, uint64_t* high) {
#if defined(BIJOU_MSVC_ARM64)
  *high = __umulh(x, y);
  return x * y;
#elif defined(_M_X64)
  return _umul128(x, y, high);
#else
  // A product of two 64-bit variables would be a call to the C library.
  const auto times = [](uint64_t a, uint64_t b) {
    return __emulu(static_cast<uint32_t>(a), static_cast<uint32_t>(b));
  };
  constexpr uint64_t kHalf = 0xffffffff;
  const uint64_t low = times(x, y);
  const uint64_t across = times(x >> 32, y) + (low >> 32);
  const uint64_t middle = times(x, y >> 32) + (across & kHalf);
  *high = times(x >> 32, y >> 32) + (across >> 32) + (middle >> 32);
  return middle << 32 | (low & kHalf);
#endif
}

// The intrinsics name this type, which has 32 bits on Windows.
using BitPosition = unsigned long;  // NOLINT(google-runtime-int)

BIJOU_INLINE uint32_t LowestOne(uint64_t word) {
  BitPosition position = 0;
#if defined(_M_IX86)
  if (_BitScanForward(&position, static_cast<uint32_t>(word))) return position;
  _BitScanForward(&position, static_cast<uint32_t>(word >> 32));
  return position + 32;
#else
  _BitScanForward64(&position, word);
  return position;
#endif
}

BIJOU_INLINE uint32_t HighestOne(uint64_t word) {
  BitPosition position = 0;
#if defined(_M_IX86)
  if (_BitScanReverse(&position, static_cast<uint32_t>(word >> 32))) {
    return position + 32;
  }
  _BitScanReverse(&position, static_cast<uint32_t>(word));
#else
  _BitScanReverse64(&position, word);
#endif
  return position;
}

// MSVC emits POPCNT without asking whether the processor has it. All that have
// AVX do, so /arch:AVX or higher makes it safe.
#if defined(BIJOU_MSVC_ARM64) || defined(__AVX__)
#define BIJOU_HAS_MSVC_COUNT_ONES
BIJOU_INLINE uint32_t CountOnes(uint64_t word) {
#if defined(BIJOU_MSVC_ARM64)
  return _CountOneBits64(word);
#elif defined(_M_X64)
  return static_cast<uint32_t>(__popcnt64(word));
#else
  return __popcnt(static_cast<uint32_t>(word)) +
         __popcnt(static_cast<uint32_t>(word >> 32));
#endif
}
#endif

}  // namespace bijou::internal::msvc

#endif

#endif  // BIJOU_INTERNAL_MSVC_H_
