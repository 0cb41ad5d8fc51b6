// Gives each leaf of a batch to the search of its kind.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_LEAF_KERNEL_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_LEAF_KERNEL_H_

#include <cstddef>
#include <cstdint>

#include "compiler/index/recsplit/recsplit_kernel.h"
#include "compiler/index/shockhash/bipartite_kernel.h"
#include "compiler/index/shockhash/pseudoforest.h"
#include "compiler/index/shockhash/shockhash_kernel.h"
#include "compiler/index/splitting_tree/tree_searches.h"

namespace bijou::compiler {
namespace {  // NOLINT(google-build-namespaces)

BIJOU_INLINE void LoadKeys(const uint64_t* hashes, uint32_t size,
                           uint32_t depth, internal::SeededKey* keys) {
  for (uint32_t k = 0; k < size; ++k) {
    keys[k] = internal::SeededKey::Of(hashes[k]).AtDepth(depth);
  }
}

inline bool SolveLeaves(const NodeBatch& batch, LeafKind kind, uint8_t* choices,
                        BipartitePool* pool) {
  for (size_t i = 0; i < batch.count; ++i) {
    const uint32_t first = batch.firsts[i];
    internal::SeededKey keys[BipartitePool::kMaxKeys];
    LoadKeys(batch.hashes + first, batch.size, batch.depth, keys);
    // With the usual size a constant, its loops are unrolled.
    constexpr uint32_t kUsualSize = 8;
    const uint64_t seed =
        kind == LeafKind::kShock
            ? ShockSearch(LeafSearch(keys, batch.size, batch.end)).Run()
        : kind == LeafKind::kBipartite
            ? BipartiteSearch(LeafSearch(keys, batch.size, batch.end), *pool)
                  .Run()
        : kind == LeafKind::kRotations && batch.size == kUsualSize
            ? FindBijection(keys, kUsualSize, batch.end, true)
            : FindBijection(keys, batch.size, batch.end,
                            kind == LeafKind::kRotations);
    if (seed == kNoSeed) return false;
    batch.seeds[i] = seed;
    if (kind == LeafKind::kShock) {
      Orient<internal::PlainShockLeaf>(keys, batch.size, seed, choices + first);
    } else if (kind == LeafKind::kBipartite) {
      Orient<internal::BipartiteShockLeaf>(keys, batch.size, seed,
                                           choices + first);
    }
  }
  return true;
}

inline uint64_t FinishLeaf(const FilteredLeaf& leaf, BipartitePool* pool) {
  internal::SeededKey keys[BipartitePool::kMaxKeys];
  LoadKeys(leaf.hashes, leaf.size, leaf.depth, keys);
  if (leaf.kind == LeafKind::kBipartite) {
    CandidatePairing pairing(LeafSearch(keys, leaf.size, 0), *pool);
    for (size_t i = 0; i < leaf.count; ++i) {
      if (pairing.Add(static_cast<uint32_t>(leaf.survivors[i]))) break;
    }
    const uint64_t seed = pairing.Finish();
    if (seed != kNoSeed) {
      Orient<internal::BipartiteShockLeaf>(keys, leaf.size, seed, leaf.choices);
    }
    return seed;
  }
  GraphBatch graphs(leaf.size);
  for (size_t first = 0, next = 0; next < leaf.count; first = next) {
    for (; next < leaf.count && !graphs.is_full(); ++next) {
      graphs.Add([&](size_t k, uint32_t choice) BIJOU_INLINE_LAMBDA {
        return static_cast<uint8_t>(internal::PlainShockLeaf::Cell(
            keys[k], leaf.survivors[next], choice, leaf.size));
      });
    }
    if (const uint32_t found = graphs.TakeFirstPseudoforest();
        found != GraphBatch::kNone) {
      Orient<internal::PlainShockLeaf>(
          keys, leaf.size, leaf.survivors[first + found], leaf.choices);
      return leaf.survivors[first + found];
    }
  }
  return kNoSeed;
}

}  // namespace
}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_LEAF_KERNEL_H_
