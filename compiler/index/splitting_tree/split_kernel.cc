// The search for splittings: for each node, the least seed that hashes exactly
// the planned number of keys into each part.
//
// Each lane tries a seed. It has no room for a counter for each part, so it
// keeps one sum, to which each key adds the weight of its part. A seed can only
// work if the sum is the one that the planned sizes give.
//
// After Bez, Kurpicz, Lehmann and Sanders, "High Performance Construction of
// RecSplit Based Minimal Perfect Hash Functions", 2023. They pack counters of a
// byte. Here a lane has 32 bits and a counter four, so counters may carry into
// each other, and a match is checked while the keys are moved to their parts.

#include "compiler/index/splitting_tree/split_kernel.h"

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "bijou/internal/splitting_tree.h"
#include "compiler/index/simd/lanes.h"

namespace bijou::compiler {
namespace {

// Orders the hashes by part. If the parts have other sizes after all, it
// changes nothing and returns false.
inline bool Distribute(const internal::SeededKey* keys, uint32_t size,
                       uint32_t unit, uint32_t seed, uint64_t* hashes) {
  using internal::TreeShape;
  const uint32_t scale =
      TreeShape::PartScale(size, TreeShape::ReciprocalOf(unit));
  // Twice the size, since a part that is too large runs past its end.
  uint64_t ordered[2 * TreeShape::kMaxSize];
  uint32_t next[TreeShape::kMaxFanout];
  for (uint32_t part = 0; part < TreeShape::kMaxFanout; ++part) {
    next[part] = part * unit;
  }
  for (uint32_t k = 0; k < size; ++k) {
    ordered[next[TreeShape::PartOf(keys[k], seed, scale)]++] = hashes[k];
  }
  for (uint32_t part = 0; (part + 1) * unit < size; ++part) {
    if (next[part] != (part + 1) * unit) return false;
  }
  std::memcpy(hashes, ordered, size * sizeof(uint64_t));
  return true;
}

// Tries seeds a vector at a time, and passes those whose sums match to
// Distribute, the lowest first. With two parts, the weights are 0 and 1, and
// the sum is exact. With more, part p weighs 16^p, modulo 8 parts, so a match
// is only very likely to work.
template <bool kIsBinary>
inline bool SplitEachNode(const NodeBatch& batch, uint32_t unit) {
  using internal::TreeShape;
  const uint32_t size = batch.size;
  const uint32_t scale =
      TreeShape::PartScale(size, TreeShape::ReciprocalOf(unit));
  // `scale` is the number of parts in units of 2^-12, so a key's part is in the
  // top four bits of `scaled`. The second form takes four times that.
  const auto weight_of = [](Lanes scaled) BIJOU_INLINE_LAMBDA {
    return kIsBinary ? scaled >> 28 : BitAt(scaled >> 26 & 0x3c);
  };
  Lanes wanted = Broadcast(0);
  for (uint32_t first = 0; first < size; first += unit) {
    wanted += weight_of(Broadcast(first / unit << 28)) *
              (size - first < unit ? size - first : unit);
  }
  for (size_t i = 0; i < batch.count; ++i) {
    uint64_t* const hashes = batch.hashes + batch.firsts[i];
    internal::SeededKey keys[TreeShape::kMaxSize];
    LoadNodeKeys(hashes, size, batch.depth, keys);
    uint64_t found = kNoSeed;
    for (uint32_t seed = 0; found == kNoSeed; seed += kLanes) {
      if (seed >= batch.end) return false;
      const Lanes seeds = Count(seed);
      Lanes sums = Broadcast(0);
#pragma GCC unroll 4
      for (uint32_t k = 0; k < size; ++k) {
        sums += weight_of(ScaleHighHalf(keys[k].Hash(seeds), scale));
      }
      for (uint32_t lanes = EqualLanes(sums, wanted);
           lanes != 0 && found == kNoSeed; lanes &= lanes - 1) {
        const uint32_t match = seed + internal::LowestOne(lanes);
        if (Distribute(keys, size, unit, match, hashes)) found = match;
      }
    }
    batch.seeds[i] = found;
  }
  return true;
}

inline bool SplitNodes(const NodeBatch& batch, uint32_t unit) {
  return batch.size <= 2 * unit ? SplitEachNode<true>(batch, unit)
                                : SplitEachNode<false>(batch, unit);
}

}  // namespace

constinit const SplitKernels SplitKernels::BIJOU_KERNELS_SYMBOL = {
    .split_nodes = SplitNodes};

}  // namespace bijou::compiler
