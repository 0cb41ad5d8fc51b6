// What the search for one key returns, and how to use that without a branch.

#ifndef BIJOU_INTERNAL_LOOKUP_MATCH_H_
#define BIJOU_INTERNAL_LOOKUP_MATCH_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "bijou/internal/compiler.h"

namespace bijou::internal {

inline constexpr uint32_t kNoSlot = UINT32_MAX;

struct Match {
  static constexpr Match None() { return {0, 1}; }

  BIJOU_INLINE constexpr bool found() const { return difference == 0; }

  BIJOU_INLINE constexpr uint32_t SlotOrNone() const {
    return found() ? static_cast<uint32_t>(slot) : kNoSlot;
  }

  // Where the key is, if it was found.
  size_t slot;
  // The bits in which the key differs from what the slot holds. As a number, it
  // comes out of the comparison with no branch.
  uint64_t difference;
};

// What a lookup does about unknown keys. Leaving early saves work. But where
// hits and misses are mixed, the processor guesses wrong about half of the
// time, and each wrong guess costs more than a whole lookup.
enum class OnMiss { kLeaveEarly, kCarryOn };

// A parameter of this type takes no part in deducing a template's arguments.
template <typename T>
using Exactly = std::enable_if_t<true, T>;

// Returns `if_zero` or `otherwise`. A compiler would make ?: into a branch.
BIJOU_INLINE uintptr_t Choose(uint64_t condition, uintptr_t if_zero,
                              uintptr_t otherwise) {
#if defined(BIJOU_HAS_BUILTINS)
  if (__builtin_constant_p(condition == 0)) {
    return condition == 0 ? if_zero : otherwise;
  }
#endif
#if defined(BIJOU_HAS_BUILTINS) && defined(__x86_64__)
  __asm__("test %1, %1\n\tcmovnz {%2, %0|%0, %2}"
          : "+r"(if_zero)
          : "r"(condition), "r"(otherwise)
          : "cc");
  return if_zero;
#else
  const uintptr_t mask = 0 - static_cast<uintptr_t>(condition != 0);
  return if_zero ^ ((if_zero ^ otherwise) & mask);
#endif
}

// The entry in the match's slot, or else `fallback`. Entries are `stride` bytes
// apart. The slot of a miss may be anything, so the address is only a number
// until it is chosen.
template <typename Entry>
BIJOU_INLINE const Entry* EntryOr(const Match& match, const void* entries,
                                  size_t stride, const Entry* fallback) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return reinterpret_cast<const Entry*>(
      Choose(match.difference,
             reinterpret_cast<uintptr_t>(entries) + match.slot * stride,
             reinterpret_cast<uintptr_t>(fallback)));
}

// The same with null for a miss, in a form that a loop can run in vectors.
template <typename Entry>
BIJOU_INLINE const Entry* EntryOrNull(const Match& match, const void* entries,
                                      size_t stride) {
  const uintptr_t address =
      reinterpret_cast<uintptr_t>(entries) + match.slot * stride;
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return reinterpret_cast<const Entry*>(
      address & (0 - static_cast<uintptr_t>(match.found())));
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_MATCH_H_
