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

// XXH3_64bits_withSeed of the block's 32 bytes, which a test confirms. It is
// spelt out because compilers do not always reduce that call to these three
// multiplications, and then pass the block through memory.
BIJOU_INLINE uint64_t HashBlock(const Block& block, uint64_t seed) {
  uint64_t hash = uint64_t{kBlockSize} * 0x9e3779b185ebca87 +
                  FoldProduct(block.a ^ (0xbe4ba423396cfeb8 + seed),
                              block.b ^ (0x1cad21f72c81017c - seed)) +
                  FoldProduct(block.c ^ (0xdb979083e96dd4de + seed),
                              block.d ^ (0x1f67b3b7a4a44072 - seed));
  hash = (hash ^ hash >> 37) * 0x165667919e3779f9;
  return hash ^ hash >> 32;
}

// Blocks do not tell "aaaa" from "aaaaa".
BIJOU_INLINE constexpr uint64_t WithSize(uint64_t hash, size_t size) {
  return hash + size * 0x9e3779b97f4a7c15;
}

// Each block's hash seeds the next.
template <Sizes kSizes>
BIJOU_INLINE uint64_t HashText(const Text<kSizes>& text, uint64_t seed) {
  for (size_t at = 0; text.HasBlockAt(at); at += kBlockSize) {
    seed = HashBlock(text.BlockAt(text.bytes.data(), at), seed);
  }
  return WithSize(HashBlock(text.last, seed), text.bytes.size());
}

BIJOU_RARE_PATH inline uint64_t HashAnyText(std::string_view text,
                                            uint64_t seed, bool ignore_case) {
  return HashText(Text<Sizes::kAny>(text, ignore_case), seed);
}

BIJOU_RARE_PATH inline bool SameText(std::string_view a, std::string_view b,
                                     bool ignore_case) {
  return Text<Sizes::kAny>(a, ignore_case) == b;
}

BIJOU_RARE_PATH inline uint32_t Hash32(std::string_view text, uint32_t seed) {
  return XXH32(text.data(), text.size(), seed);
}

inline constexpr size_t kHash32PieceSize = 64;

// Folds a piece at a time, each hash seeding the next, to bound the stack.
BIJOU_RARE_PATH inline uint32_t Hash32IgnoringCase(std::string_view text,
                                                   uint32_t seed) {
  char piece[kHash32PieceSize];
  do {
    size_t size = 0;
    for (; size < sizeof(piece) && size < text.size(); ++size) {
      piece[size] = LowerCaseByte(text[size]);
    }
    seed = Hash32({piece, size}, seed);
    text.remove_prefix(size);
  } while (!text.empty());
  return seed;
}

// An index takes the bucket from one half of a hash, and the slot from both.
BIJOU_INLINE constexpr uint64_t Widen(uint32_t hash) {
  return uint64_t{hash} << 32 | uint32_t{hash * 0x9e3779b1U};
}

BIJOU_INLINE constexpr uint64_t HashInteger(uint64_t number, uint64_t seed) {
  return Mix(number ^ seed);
}

// Keys that share a slot share some bits of their hashes, so a fingerprint is
// drawn from all 64.
BIJOU_INLINE constexpr uint32_t Fingerprint(uint64_t hash, uint32_t bits) {
  BIJOU_ASSERT(bits >= 1 && bits <= 32);
  return static_cast<uint32_t>((hash * 0xc2b2ae3d27d4eb4f) >> (64 - bits));
}

// A table's fingerprint only saves time, so it takes bits that cost nothing.
BIJOU_INLINE constexpr uint8_t QuickFingerprint(uint64_t hash) {
  return static_cast<uint8_t>(hash >> 24);
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_HASH_H_
