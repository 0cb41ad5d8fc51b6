// The hashes that the compiler tries before xxHash. It calls these same
// functions.
//
// A general hash must be good for any keys, and spends most of its time on
// that. These only have to suit one asset: the compiler tries them under a few
// seeds, which are odd, and keeps one only if it scatters those keys well.
//
// Integers take the permutation x(2x + 1) of Rivest and others, "The RC6 Block
// Cipher", 1998, times the seed. A plain product would be cheaper, but spreads
// counters so evenly that no index can be built for them. Strings take a sum of
// 32-bit products, which suits both vectors and microcontrollers. That is NH,
// of Black and others, "UMAC", 1999, with a fixed key that is XORed in, as in
// XXH3. One folded 128-bit product with the seed then scatters the sum.

#ifndef BIJOU_INTERNAL_LOOKUP_CHEAP_HASH_H_
#define BIJOU_INTERNAL_LOOKUP_CHEAP_HASH_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/key_words.h"

namespace bijou::internal {

// For keys below 2^32, in 32-bit arithmetic alone.
BIJOU_INLINE constexpr uint64_t HashSquare32(uint32_t number, uint32_t seed) {
  const uint32_t low = number * seed;
  return uint64_t{uint32_t{low * (2 * number + 1)}} << 32 | low;
}

BIJOU_INLINE constexpr uint64_t HashSquare64(uint64_t number, uint64_t seed) {
  return number * seed * (2 * number + 1);
}

// The fractions of the square roots of the first primes. The top bit of each
// half is set, so that no ASCII text makes a small factor.
inline constexpr uint64_t kTextSalts[] = {
    0xea09e667f3bcc908, 0xbb67ae8584caa73b, 0xbc6ef372fe94f82b,
    0xa54ff53adf1d36f1, 0xd10e527fade682d1, 0x9b05688cab3e6c1f,
    0x9f83d9abfb41bd6b, 0xdbe0cd19937e2179};

template <size_t kWindow>
BIJOU_INLINE uint64_t SumOfProducts(const KeyWords<kWindow>& key) {
  WordPair sum;
  key.ForEachPair([&](size_t i) BIJOU_INLINE_LAMBDA {
    sum = sum + (key[i] ^ WordPair(kTextSalts[2 * i], kTextSalts[2 * i + 1]))
                    .Products();
  });
  return sum.Sum();
}

template <size_t kWindow>
BIJOU_INLINE uint64_t HashWords(const KeyWords<kWindow>& key, uint64_t seed) {
  return FoldProduct(SumOfProducts(key), seed ^ key.size());
}

// Adds the next 1 to 16 bytes of a text that has `size` in all.
BIJOU_INLINE uint64_t AddPadded(uint64_t hash, std::string_view piece,
                                size_t size, uint64_t seed, bool ignore_case) {
  return FoldProduct(
      hash + SumOfProducts(KeyWords<kPaddedSize>(piece, ignore_case)),
      seed ^ size);
}

// The hash of a key that does not fit its asset's window. For the window of 16
// bytes, it is also that of a key that does.
template <bool kIgnoreCase>
BIJOU_RARE_PATH uint64_t HashPadded(std::string_view text, uint64_t seed) {
  uint64_t hash = 0;
  for (size_t at = 0; at < text.size(); at += kPaddedSize) {
    const size_t rest = text.size() - at;
    hash = AddPadded(
        hash, {text.data() + at, rest < kPaddedSize ? rest : kPaddedSize},
        text.size(), seed, kIgnoreCase);
  }
  return hash;
}

template <size_t kWindow>
BIJOU_INLINE uint64_t HashInWindow(std::string_view text, uint64_t seed,
                                   bool ignore_case) {
  if ((kFavorSpeed || kWindow != kPaddedSize) &&
      BIJOU_LIKELY(KeyWords<kWindow>::Takes(text.size()))) {
    return HashWords(KeyWords<kWindow>(text, ignore_case), seed);
  }
  return ignore_case ? HashPadded<true>(text, seed)
                     : HashPadded<false>(text, seed);
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_CHEAP_HASH_H_
