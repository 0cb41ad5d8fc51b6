// The search for splittings, with a seed in each lane.

#include "compiler/index/splitting_tree/split_kernel.h"

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "bijou/internal/splitting_tree.h"
#include "compiler/index/simd/lanes.h"

namespace bijou::compiler {
namespace {

// Orders the hashes by part, unless the parts have other sizes after all.
inline bool Distribute(const internal::SeededKey* keys, uint32_t size,
                       uint32_t unit, uint32_t seed, uint64_t* hashes) {
  using internal::TreeShape;
  const uint32_t scale =
      TreeShape::PartScale(size, TreeShape::ReciprocalOf(unit));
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

// A lane sums a weight for each key's part. With more than two parts, the
// weights are four bits apart and may carry, so a match is only very likely.
template <bool kIsBinary>
inline bool SplitEachNode(const NodeBatch& batch, uint32_t unit) {
  using internal::TreeShape;
  const uint32_t size = batch.size;
  const uint32_t scale =
      TreeShape::PartScale(size, TreeShape::ReciprocalOf(unit));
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

BIJOU_DEFINE_KERNELS(SplitKernels) = {.split_nodes = SplitNodes};

}  // namespace bijou::compiler
