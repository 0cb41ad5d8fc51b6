// Pairing functions, which hold two numbers in one. A bipartite ShockHash leaf
// uses them to store several seeds as one number.
//
// After Lehmann, Sanders and Walzer, "ShockHash: Near Optimal-Space Minimal
// Perfect Hashing Beyond Brute-Force", 2025, section 2, which defines the
// triangular function and uses Szudzik's beside it. The paper inverts them with
// square roots in floating point. Here those are taken in integers, so every
// processor gets the same answer.

#ifndef BIJOU_INTERNAL_PAIRING_H_
#define BIJOU_INTERNAL_PAIRING_H_

#include <cstdint>

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"

namespace bijou::internal {

// 1 / sqrt(i / 256) in units of 2^-30, for i from 64 to 256.
struct InverseRoots {
  constexpr InverseRoots() {
    for (uint64_t i = 64; i <= 256; ++i) {
      uint64_t root = 0;
      for (uint64_t bit = 1U << 28; bit != 0; bit /= 2) {
        if ((root + bit) * (root + bit) <= (uint64_t{1} << 62) / i) root += bit;
      }
      values[i - 64] = static_cast<uint32_t>(8 * root);
    }
  }

  uint32_t values[193] = {};
};
inline constexpr InverseRoots kInverseRoots;

// Rounded down. It neither divides nor uses floating point.
template <typename Unsigned>
BIJOU_INLINE constexpr uint32_t SquareRoot(Unsigned x) {
  // m is x scaled by a power of 4 into [1/4, 1), in units of 2^-32.
  const uint32_t shift = (63 - HighestOne(x | 1)) / 2;
  const uint64_t scaled = (uint64_t{x} | (x == 0)) << 2 * shift;
  const uint64_t m = scaled >> 32;
  // Interpolation errs by less than 2^-15. Every estimate stays below the
  // truth.
  const uint32_t* const nearby = kInverseRoots.values + ((m >> 24) - 64);
  const uint64_t inverse = nearby[0] - (nearby[0] >> 15) -
                           ((nearby[0] - nearby[1]) * (m & 0xffffff) >> 24);
  uint64_t root = m * inverse >> 30;
  if constexpr (sizeof(x) > sizeof(uint32_t)) {
    root += ((scaled - root * root) >> 20) * inverse >> 43;
  }
  root >>= shift;
  root += x - root * root > 2 * root;
  while (BIJOU_UNLIKELY(x - root * root > 2 * root)) ++root;
  return static_cast<uint32_t>(root);
}

struct NumberPair {
  uint32_t first;
  uint32_t second;
};

// Numbers the pairs with first > second, by rising first.
BIJOU_INLINE constexpr uint64_t PairTriangular(NumberPair pair) {
  return uint64_t{pair.first} * (pair.first - 1) / 2 + pair.second;
}

BIJOU_INLINE constexpr NumberPair UnpairTriangular(uint64_t number) {
  uint32_t first = SquareRoot(2 * number);
  first += PairTriangular({first + 1, 0}) <= number;
  return {first, static_cast<uint32_t>(number - PairTriangular({first, 0}))};
}

// Numbers all pairs by their larger part, as in Szudzik, "An Elegant Pairing
// Function", 2006.
BIJOU_INLINE constexpr uint32_t PairSquare(NumberPair pair) {
  BIJOU_ASSERT(pair.first <= UINT16_MAX && pair.second <= UINT16_MAX);
  return pair.first >= pair.second
             ? pair.first * pair.first + pair.second
             : pair.second * pair.second + pair.second + 1 + pair.first;
}

// One part of such a pair: 0 the first, 1 the second.
BIJOU_INLINE constexpr uint32_t UnpairSquare(uint32_t number, uint32_t part) {
  const uint32_t larger = SquareRoot(number);
  const uint32_t rest = number - larger * larger;
  const uint32_t second_is_larger = rest > larger;
  const uint32_t other = rest - ((larger + 1) & (0 - second_is_larger));
  return larger ^ ((larger ^ other) & (0 - (part ^ second_is_larger)));
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_PAIRING_H_
