// The search for RecSplit's leaves: the least seed that hashes a leaf's keys to
// different places.
//
// A leaf has as many places as keys, so they differ just if every place is hit.
// A lane tries one seed, and keeps the places that are hit as a mask of bits:
// one mask for the group that stays fixed, and one for the group that rotates.
// A rotation is then a shift of the second mask.
//
// After Bez and others, whom recsplit_builder.cc cites. Here hashes have 32
// bits and not 64, so a vector holds twice as many seeds.

#include "compiler/index/recsplit/recsplit_kernel.h"

#include <cstddef>
#include <cstdint>

#include "bijou/indexes/recsplit.h"
#include "compiler/index/simd/lanes.h"

namespace bijou::compiler {
namespace {

// Returns the seed with its rotation in the low bits, or kNoSeed if none below
// `end` works. Without `rotates`, only rotation 0 is tried. The bits past the
// last place start out set, so that a fit is a mask of all ones.
BIJOU_INLINE uint64_t FindBijection(const internal::SeededKey* keys,
                                    uint32_t size, uint32_t end, bool rotates) {
  const uint32_t bits = RecSplit::RotationBits(size, rotates);
  const uint32_t all = (1U << size) - 1;
  uint32_t groups[RecSplit::kMaxLeaf];
  for (uint32_t k = 0; k < size; ++k) groups[k] = 0 - keys[k].Group();
  for (uint32_t seed = 0; seed < end; seed += kLanes) {
    const Lanes seeds = Count(seed);
    Lanes fixed = Broadcast(~all);
    Lanes moving = Broadcast(0);
    // One loop for both groups has one end to mispredict.
    for (uint32_t k = 0; k < size; ++k) {
      const Lanes bit = BitAt(BelowInLanes(keys[k], size, seeds));
      fixed |= bit & ~groups[k];
      moving |= bit & groups[k];
    }
    // Each rotation's lanes, so that the least seed can be found afterwards.
    uint32_t fits[RecSplit::kMaxLeaf];
    uint32_t any = 0;
    for (uint32_t rotation = 0; rotation < 1U << bits; ++rotation) {
      any |= fits[rotation] = ZeroLanes(~(fixed | moving));
      moving = (moving << 1 | moving >> (size - 1)) & all;
    }
    if (any == 0) continue;
    const uint32_t lane = internal::LowestOne(any);
    uint32_t rotations = 0;
    for (uint32_t rotation = 0; rotation < 1U << bits; ++rotation) {
      rotations |= (fits[rotation] >> lane & 1) << rotation;
    }
    return uint64_t{seed + lane} << bits | internal::LowestOne(rotations);
  }
  return kNoSeed;
}

inline bool FindBijections(const NodeBatch& batch, bool rotates) {
  for (size_t i = 0; i < batch.count; ++i) {
    internal::SeededKey keys[RecSplit::kMaxLeaf];
    LoadNodeKeys(batch.hashes + batch.firsts[i], batch.size, batch.depth, keys);
    // With the default of `leaf` as a constant, the loops are unrolled.
    constexpr uint32_t kUsualSize = 8;
    const uint64_t seed =
        rotates && batch.size == kUsualSize
            ? FindBijection(keys, kUsualSize, batch.end, true)
            : FindBijection(keys, batch.size, batch.end, rotates);
    if (seed == kNoSeed) return false;
    batch.seeds[i] = seed;
  }
  return true;
}

}  // namespace

constinit const RecSplitKernels RecSplitKernels::BIJOU_KERNELS_SYMBOL = {
    .solve_leaves = FindBijections};

}  // namespace bijou::compiler
