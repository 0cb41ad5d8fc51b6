// The leaves of ShockHash: cuckoo tables that are filled to the last cell.
//
// A leaf's seed gives each key two cells, such that all fit. One bit of a
// retrieval structure says which cell a key has. That bit costs no search, so
// leaves can be far larger than those of brute force.
//
// After Lehmann, Sanders and Walzer, "ShockHash: Near Optimal-Space Minimal
// Perfect Hashing Beyond Brute-Force", 2025.

#ifndef BIJOU_INTERNAL_SHOCK_LEAVES_H_
#define BIJOU_INTERNAL_SHOCK_LEAVES_H_

#include <cstdint>

#include "bijou/indexes/recsplit.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/pairing.h"
#include "bijou/internal/partitions.h"

namespace bijou::internal {

// In a larger leaf, the two groups of keys have seeds of their own, and each
// hashing of a group is tried with many of the other.
inline constexpr uint32_t kMaxJointLeaf = 32;

// A seed is a rotation of group 1, and above that a pair of seeds: each of
// group 0 meets a row of kRowSeeds of group 1, which serves kRowUses of them.
struct PlainShockLeaf {
  static constexpr uint32_t kMaxSize = 64;
  static constexpr uint32_t kRowSeeds = 16;
  static constexpr uint32_t kRowUses = 4;

  static BIJOU_INLINE constexpr uint32_t RotationBits(uint32_t size) {
    return HighestOne(size < 32 ? size : 32);
  }

  static BIJOU_INLINE uint32_t Cell(SeededKey key, uint64_t seed,
                                    uint32_t choice, uint32_t size) {
    const uint32_t bits = RotationBits(size);
    auto own = static_cast<uint32_t>(seed >> bits);
    if (size > kMaxJointLeaf) {
      const uint32_t first = own / kRowSeeds;
      const uint32_t second = first / kRowUses * kRowSeeds + own % kRowSeeds;
      own = first ^ ((first ^ second) & (0 - key.Group()));
    }
    // Each choice has a half, since a key with one cell twice wastes its bit.
    const uint32_t cell =
        (key.Below(size, 2 * own + choice) + choice * size) / 2;
    return RecSplit::Rotate(cell, key.Group(),
                            static_cast<uint32_t>(LowBits(seed, bits)), size);
  }
};

// A key's choices lie in the two halves of the leaf. A seed is a pair of
// candidates, one for each half, and a candidate a pair of seeds, one for each
// group. In an odd leaf, the halves share the middle cell.
struct BipartiteShockLeaf {
  static constexpr uint32_t kMaxSize = 128;

  // Counts from the half's own end. `Seed` may be a vector.
  template <typename Seed>
  static BIJOU_INLINE constexpr Seed CellInHalf(SeededKey key, Seed seed,
                                                uint32_t size) {
    return key.Below(size, seed) >> 1;
  }

  static BIJOU_INLINE uint32_t Cell(SeededKey key, uint64_t seed,
                                    uint32_t choice, uint32_t size) {
    const NumberPair halves = UnpairTriangular(seed);
    const uint32_t mask = 0 - choice;
    const uint32_t candidate =
        halves.first ^ ((halves.first ^ halves.second) & mask);
    const uint32_t cell = CellInHalf(
        key,
        size > kMaxJointLeaf ? UnpairSquare(candidate, key.Group()) : candidate,
        size);
    return (cell ^ mask) + (size & mask);
  }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_SHOCK_LEAVES_H_
