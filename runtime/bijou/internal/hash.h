// The hash of a key. The compiler calls these same functions.

#ifndef BIJOU_INTERNAL_HASH_H_
#define BIJOU_INTERNAL_HASH_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/text.h"

#ifndef XXH_INLINE_ALL
#define XXH_INLINE_ALL
#endif
// GCC 12's AVX-512 headers warn about themselves when XXH3 uses them.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#include "xxhash.h"
#pragma GCC diagnostic pop
#else
#include "xxhash.h"
#endif

namespace bijou::internal {

// A longer key is hashed piece by piece, each hash seeding the next. That keeps
// XXH3's large loop and its stack out of firmware, and bounds the buffer that
// case folding needs.
inline constexpr size_t kHashPieceSize = 128;

BIJOU_FLATTEN inline uint64_t HashPiece(const char* text, size_t size,
                                        uint64_t seed) {
  return XXH3_64bits_withSeed(
      text, size < kHashPieceSize ? size : kHashPieceSize, seed);
}

inline uint64_t HashLowerCasePiece(const char* text, size_t size,
                                   uint64_t seed) {
  char lower[kHashPieceSize];
  if (size > kHashPieceSize) size = kHashPieceSize;
  CopyLowerCase(text, size, lower);
  return HashPiece(lower, size, seed);
}

template <uint64_t (*kHashPiece)(const char*, size_t, uint64_t)>
BIJOU_RARE_PATH uint64_t HashPieces(const char* text, size_t size,
                                    uint64_t seed) {
  for (; size > kHashPieceSize; size -= kHashPieceSize) {
    seed = kHashPiece(text, size, seed);
    text += kHashPieceSize;
  }
  return kHashPiece(text, size, seed);
}

// With the seed and the bound known, XXH3 shrinks to a few instructions.
BIJOU_FLATTEN inline uint64_t HashShortUnseeded(const char* text, size_t size) {
  return XXH3_64bits(text, size < 64 ? size : 64);
}

BIJOU_INLINE uint64_t HashText(std::string_view text, uint64_t seed,
                               bool ignore_case) {
  if (ignore_case) {
    return HashPieces<HashLowerCasePiece>(text.data(), text.size(), seed);
  }
  if (BIJOU_UNLIKELY(seed != 0 || text.size() > 64)) {
    return HashPieces<HashPiece>(text.data(), text.size(), seed);
  }
  return HashShortUnseeded(text.data(), text.size());
}

BIJOU_INLINE constexpr uint64_t HashInteger(uint64_t number, uint64_t seed) {
  return Mix(number ^ seed);
}

// Keys that share a slot share some bits of their hashes, so a fingerprint is
// drawn from all 64. Requires 1 <= bits <= 32.
BIJOU_INLINE constexpr uint32_t Fingerprint(uint64_t hash, uint32_t bits) {
  return static_cast<uint32_t>((hash * 0xc2b2ae3d27d4eb4f) >> (64 - bits));
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_HASH_H_
